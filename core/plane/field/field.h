#pragma once

#include "core/plane/geometry/contours.h"
#include "core/plane/scene/compiled_scene.h"

namespace lambdascope {

/// f and h at the nodes of a grid. Neither depends on λ, so a move of λ only recombines them.
struct FieldSamples {
    Grid grid;
    const Penalty* penalty = nullptr;
    std::vector<double> f;
    std::vector<double> h;
};

FieldSamples sampleField(const CompiledScene& scene, const Grid& grid,
                         const Progress& progress = {});

/// A point of a contour, with the distance in cells from there to the next contour.
struct ContourSpot {
    int contour = 0;
    Point at;
    double spacing = 0;
};

/// A field squeezed into heights from 0 to 1, ready to shade. NaN where it is undefined.
struct Relief {
    /// Contours lie at the heights (k + ½)/contourCount.
    static constexpr int contourCount = 14;

    Grid grid;
    std::vector<float> heights;
    /// The field's value on each contour.
    std::array<double, contourCount> contourValues = {};

    std::vector<Polyline> contours() const;
    /// Where a few rows and columns of the grid cross the contours, the roomiest first.
    std::vector<ContourSpot> contourSpots() const;
};

/// Height is log(1 + (F − min F)/s), scaled to end at 1, where s is the rise of the lowest few
/// hundredths of the nodes. The floor of a well stays visible however steep λ makes its walls.
/// Contours that are to be labelled can be moved to round values; they then jump as λ changes.
Relief reliefOf(const FieldSamples& samples, FieldKind kind, double lambda,
                bool hasRoundContours = false);

/// A point of the feasible set that is far from its boundary and from the grid's.
struct RoomySpot {
    Point centre;
    double clearance = 0;
};

std::optional<RoomySpot> roomiestFeasibleSpot(const FieldSamples& samples);

} // namespace lambdascope
