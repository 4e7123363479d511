#pragma once

#include "core/plane/watch/watch.h"
#include "ui/canvas/plane_picture.h"
#include "ui/sheet/exportable.h"

#include <QSet>

// The figures of the Explore workspace, for the window and the command line alike.

namespace lambdascope {

enum class ExploreFigure { Canvas, Rates, Both };

/// The two rate plots, with their cursor at `lambda`. Empty axes if there is no analysis yet.
std::vector<Chart> sceneRateCharts(const Analysis* analysis, double lambda,
                                   const QSet<QString>& overlaidBounds = {});

/// A figure that stands alone: with the scene's title, a legend, and a caption of its parameters.
Exportable exploreFigure(const PlanePicture& picture, const std::vector<Chart>& rates,
                         ExploreFigure which);

/// The same figure at each λ of the slider in turn. The picture must have its analysis.
Exportable sweepAnimation(const PlanePicture& picture, const std::vector<Chart>& rates,
                          ExploreFigure which);

/// The methods' trails as they were after `steps` steps.
std::vector<Trail> trailsOf(const std::vector<MethodChoice>& choices,
                            const std::vector<Track>& tracks, Point start, int steps);

/// The canvas as the trails grow, step by step at first and then ever faster.
Exportable trailAnimation(const PlanePicture& picture, const std::vector<MethodChoice>& choices,
                          const std::vector<Track>& tracks, int steps);

/// The look of the n-th watched method.
Look trailLook(int index);

} // namespace lambdascope
