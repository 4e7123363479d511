#include "ui/export/gif_writer.h"

#include <gif_lib.h>
#include <libimagequant.h>

#include <array>
#include <memory>
#include <stdexcept>
#include <utility>
#include <vector>

namespace lambdascope {
namespace {

void requireGif(bool succeeded) {
    if (!succeeded) {
        throw std::runtime_error("the GIF could not be encoded");
    }
}

int appendGifBytes(GifFileType* file, const GifByteType* bytes, int count) {
    static_cast<std::string*>(file->UserData)->append(reinterpret_cast<const char*>(bytes), count);
    return count;
}

struct IndexedImage {
    std::array<GifColorType, 256> colours{};
    std::vector<GifPixelType> pixels;
};

/// Without dithering, which would make the field crawl from frame to frame and double the size.
IndexedImage quantise(const QImage& frame) {
    const QImage rgba = frame.convertToFormat(QImage::Format_RGBA8888);
    const std::unique_ptr<liq_attr, void (*)(liq_attr*)> options(liq_attr_create(),
                                                                 liq_attr_destroy);
    liq_set_speed(options.get(), 6);
    const std::unique_ptr<liq_image, void (*)(liq_image*)> image(
        liq_image_create_rgba(options.get(), rgba.constBits(), rgba.width(), rgba.height(), 0),
        liq_image_destroy);
    const std::unique_ptr<liq_result, void (*)(liq_result*)> result(
        liq_quantize_image(options.get(), image.get()), liq_result_destroy);
    requireGif(result != nullptr);

    IndexedImage indexed;
    indexed.pixels.resize(static_cast<std::size_t>(rgba.width()) * rgba.height());
    liq_set_dithering_level(result.get(), 0);
    requireGif(liq_write_remapped_image(result.get(), image.get(), indexed.pixels.data(),
                                        indexed.pixels.size()) == LIQ_OK);
    const liq_palette& palette = *liq_get_palette(result.get());
    for (unsigned i = 0; i < palette.count; ++i) {
        indexed.colours[i] = {palette.entries[i].r, palette.entries[i].g, palette.entries[i].b};
    }
    return indexed;
}

} // namespace

GifWriter::GifWriter(QSize size) : file_(EGifOpen(&bytes_, appendGifBytes, nullptr)) {
    requireGif(file_ != nullptr);
    EGifSetGifVersion(file_, true);
    EGifPutScreenDesc(file_, size.width(), size.height(), 8, 0, nullptr);

    // Netscape's extension, with a count of zero: loop for ever.
    constexpr std::string_view application = "NETSCAPE2.0";
    constexpr std::array<GifByteType, 3> forEver{1, 0, 0};
    EGifPutExtensionLeader(file_, APPLICATION_EXT_FUNC_CODE);
    EGifPutExtensionBlock(file_, application.size(), application.data());
    EGifPutExtensionBlock(file_, forEver.size(), forEver.data());
    EGifPutExtensionTrailer(file_);
}

GifWriter::~GifWriter() {
    if (file_ != nullptr) {
        EGifCloseFile(file_, nullptr);
    }
}

void GifWriter::addFrame(const QImage& frame, int hundredthsOfASecond) {
    IndexedImage indexed = quantise(frame);
    const GraphicsControlBlock control{DISPOSE_DO_NOT, false, hundredthsOfASecond,
                                       NO_TRANSPARENT_COLOR};
    std::array<GifByteType, 4> extension{};
    EGifGCBToExtension(&control, extension.data());
    const ColorMapObject colours{256, 8, false, indexed.colours.data()};

    requireGif(EGifPutExtension(file_, GRAPHICS_EXT_FUNC_CODE, extension.size(),
                                extension.data()) == GIF_OK);
    requireGif(EGifPutImageDesc(file_, 0, 0, frame.width(), frame.height(), false, &colours) ==
               GIF_OK);
    requireGif(EGifPutLine(file_, indexed.pixels.data(), static_cast<int>(indexed.pixels.size())) ==
               GIF_OK);
}

std::string GifWriter::finish() {
    requireGif(EGifCloseFile(std::exchange(file_, nullptr), nullptr) == GIF_OK);
    return std::move(bytes_);
}

} // namespace lambdascope
