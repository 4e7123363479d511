#pragma once

#include "core/plane/scene/scene.h"

#include "core/base/progress.h"
#include <filesystem>

namespace lambdascope {

/// Reads the bytes of a scene file, or of a problem as text, called `name`. Throws InputError,
/// naming the field or the line at fault.
Scene parseScene(std::string_view bytes, const std::string& name);
/// The same, with a domain and a λ fitted where it gives none.
Scene parseFramedScene(std::string_view bytes, const std::string& name, const Progress& progress);
/// That, from a file.
Scene readScene(const std::filesystem::path& path, const Progress& progress = {});

/// Whether the file holds a problem as text, and not a scene or a table. It reads only the start.
bool isProblemFile(const std::filesystem::path& path);

/// As version 1 where that can hold it.
std::string formatScene(const Scene& scene);
/// A failure leaves an older file whole. Throws InputError.
void writeScene(const std::filesystem::path& path, const Scene& scene);

struct GalleryScene {
    std::string name; ///< Such as "x2y2".
    Scene scene;
};

/// The scenes built into the program, in an order for teaching.
const std::vector<GalleryScene>& gallery();

/// Their names, parted by commas.
std::string galleryNames();

/// The gallery's scene of this name, or null.
const Scene* findGalleryScene(const std::string& name);

/// The file of this name or, if there is none, the gallery's scene. Throws InputError.
Scene openScene(const std::string& fileOrName, const Progress& progress = {});

} // namespace lambdascope
