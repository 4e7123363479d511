#pragma once

#include "core/plane/scene/scene_view.h"
#include "core/text/json_field.h"

namespace lambdascope {

/// What is absent takes its default. Throws InputError, naming the field at fault.
SceneView viewFromJson(const JsonField& node);

/// An object with only what differs from the default.
Json viewJson(const SceneView& view);

/// A penalty's name. Throws InputError.
const Penalty& penaltyFromJson(const JsonField& node);
/// A pair such as [0, 1]. Throws InputError.
Point pointFromJson(const JsonField& node);
/// {"x": [low, high], "y": [low, high]}, whichever way round its ends are. Throws InputError.
Box boxFromJson(const JsonField& node);
Json boxJson(const Box& box);

} // namespace lambdascope
