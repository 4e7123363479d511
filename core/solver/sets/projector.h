#pragma once

#include "core/base/progress.h"
#include "core/solver/sets/constraints.h"

#include <memory>

namespace lambdascope {

/// Π, the projection onto the intersection of all the sets. It may remember its last answer to
/// start the next from, so each method and each thread has its own.
class Projector {
public:
    virtual ~Projector() = default;

    /// Replaces x by Πx. Returns false if no feasible point was found. Throws Cancelled on a stop.
    virtual bool project(Vector& x, const Progress& progress) = 0;

    /// The work so far, in projections onto single sets or their equal in arithmetic.
    virtual double singleProjections() const = 0;
};

enum class ProjectionMethod {
    ActiveSet, ///< Exact and warm-started. It needs linear sets; with others, Dykstra stands in.
    Dykstra,   ///< Needs only the Πⱼ.
};

/// Whether the measures that need Π are wanted. With many binding sets it costs more than xλ*.
enum class Projecting { Yes, No };

/// Whether there are many features, and as many linear sets, each with a few entries: the edges of
/// a lattice, say. Thousands may then bind, which is too many for a dense factor.
bool areManyAndSparse(const Constraints& constraints);

/// Dykstra's algorithm for those, and otherwise the active-set solver.
ProjectionMethod suitedProjection(const Constraints& constraints);

std::unique_ptr<Projector> makeProjector(std::shared_ptr<const Constraints> constraints,
                                         Index dimension, ProjectionMethod method);

} // namespace lambdascope
