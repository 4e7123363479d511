#include "core/plane/files/scene_file.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace lambdascope {

const std::vector<GalleryScene>& gallery() {
    static const std::vector<GalleryScene> scenes = [] {
        std::vector<GalleryScene> all;
        const auto add = [&all](const std::string& name, std::string_view text) {
            all.push_back({name, parseScene(text, name)});
        };
// One call of `add` for each file of resources/gallery, written by cmake/Gallery.cmake.
#include "gallery.inc"
        return all;
    }();
    return scenes;
}

std::string galleryNames() {
    std::vector<std::string> names;
    std::ranges::transform(gallery(), std::back_inserter(names), &GalleryScene::name);
    return fmt::format("{}", fmt::join(names, ", "));
}

const Scene* findGalleryScene(const std::string& name) {
    const auto found = std::ranges::find(gallery(), name, &GalleryScene::name);
    return found == gallery().end() ? nullptr : &found->scene;
}

Scene openScene(const std::string& fileOrName, const Progress& progress) {
    std::error_code failure;
    const std::filesystem::file_status status = std::filesystem::status(fileOrName, failure);
    const bool isFile = exists(status) && !is_directory(status);
    const Scene* const builtIn = findGalleryScene(fileOrName);
    if (!isFile && builtIn != nullptr) {
        return *builtIn;
    }
    if (!exists(status) && fileOrName.find_first_of("./") == std::string::npos) {
        throw InputError(
            fileOrName,
            fmt::format("there is no such file, and the gallery has only {}", galleryNames()));
    }
    return readScene(fileOrName, progress);
}

} // namespace lambdascope
