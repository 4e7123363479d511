#include "core/solver/sets/projector.h"

#include "core/solver/sets/dykstra_projector.h"
#include "core/solver/sets/polyhedron/active_set_projector.h"

namespace lambdascope {

bool areManyAndSparse(const Constraints& constraints) {
    const RowMatrix& rows = constraints.linear.normals;
    return rows.cols() >= 250 && rows.rows() >= rows.cols() &&
           rows.storedEntries() <= 5 * rows.rows();
}

ProjectionMethod suitedProjection(const Constraints& constraints) {
    return areManyAndSparse(constraints) ? ProjectionMethod::Dykstra : ProjectionMethod::ActiveSet;
}

std::unique_ptr<Projector> makeProjector(std::shared_ptr<const Constraints> constraints,
                                         Index dimension, ProjectionMethod method) {
    if (method == ProjectionMethod::ActiveSet && constraints->others.empty()) {
        return std::make_unique<ActiveSetProjector>(std::move(constraints), dimension);
    }
    return std::make_unique<DykstraProjector>(std::move(constraints), dimension);
}

} // namespace lambdascope
