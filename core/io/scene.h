#pragma once

#include "core/plane/scene.h"

#include <filesystem>

namespace lambdascope {

/// Reads the bytes of a scene file called `name`. Throws InputError, naming the field at fault.
Scene parseScene(std::string_view bytes, const std::string& name);
Scene readScene(const std::filesystem::path& path);

std::string formatScene(const Scene& scene);
/// A failure leaves an older file whole. Throws InputError.
void writeScene(const std::filesystem::path& path, const Scene& scene);

struct GalleryScene {
    std::string name; ///< Such as "x2y2".
    Scene scene;
};

/// The scenes built into the program, in an order for teaching.
const std::vector<GalleryScene>& gallery();

/// The gallery's scene of this name, or null.
const Scene* findGalleryScene(const std::string& name);

/// The file of this name or, if there is none, the gallery's scene. Throws InputError.
Scene openScene(const std::string& fileOrName);

} // namespace lambdascope
