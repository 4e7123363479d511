#pragma once

#include "ui/sheet/web_page.h"

#include <filesystem>
#include <functional>

namespace lambdascope {

/// A figure, an animation or a document that can be exported. It holds values only, so it outlives
/// its source.
struct Exportable {
    QString name;     ///< Plain text for a menu.
    QString fileStem; ///< A suggested file name, without its ending.
    Sheet sheet;      ///< The figure, or the frame that stands for an animation.

    int frameCount = 0;
    /// Makes a frame or a page. It is called off the GUI thread.
    std::function<Sheet(int frame)> frame = {};
    /// The files that it was made from, which an export may not replace.
    std::vector<std::filesystem::path> inputs = {};
    /// Whether the frames are the pages of one PDF. `sheet` may then be left empty.
    bool isDocument = false;
    QString title = {}; ///< A document's, in plain text.
    /// Empty if it cannot be a web page.
    WebPageMaker webPage = {};

    bool isAnimation() const { return frameCount > 0 && !isDocument; }
};

} // namespace lambdascope
