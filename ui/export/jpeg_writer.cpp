#include "ui/export/jpeg_writer.h"

#include "core/base/error.h"

#include <csetjmp>
#include <cstdio>
#include <memory>

#include <jpeglib.h>

namespace lambdascope {
namespace {

/// Thin lines and small type ring at the usual 75.
constexpr int jpegQuality = 95;

struct JpegWork {
    jpeg_compress_struct compressor{};
    jpeg_error_mgr errors{};
    std::jmp_buf escape{};
    unsigned char* bytes = nullptr;
    unsigned long size = 0;
};

/// libjpeg reports a failure by a jump back to here, so this holds nothing with a destructor.
bool compressJpeg(JpegWork& work, QImage& rgb) {
    jpeg_compress_struct& compressor = work.compressor;
    compressor.err = jpeg_std_error(&work.errors);
    compressor.client_data = &work;
    work.errors.error_exit = [](j_common_ptr failed) {
        std::longjmp(static_cast<JpegWork*>(failed->client_data)->escape, 1);
    };
    if (setjmp(work.escape) != 0) {
        return false;
    }
    jpeg_create_compress(&compressor);
    jpeg_mem_dest(&compressor, &work.bytes, &work.size);
    compressor.image_width = rgb.width();
    compressor.image_height = rgb.height();
    compressor.input_components = 3;
    compressor.in_color_space = JCS_RGB;
    jpeg_set_defaults(&compressor);
    jpeg_set_quality(&compressor, jpegQuality, TRUE);
    compressor.comp_info[0].h_samp_factor = 1;
    compressor.comp_info[0].v_samp_factor = 1;
    compressor.density_unit = 1;
    compressor.X_density = static_cast<UINT16>(qRound(rgb.dotsPerMeterX() * 0.0254));
    compressor.Y_density = compressor.X_density;
    jpeg_start_compress(&compressor, TRUE);
    for (int y = 0; y < rgb.height(); ++y) {
        JSAMPROW row = rgb.scanLine(y);
        jpeg_write_scanlines(&compressor, &row, 1);
    }
    jpeg_finish_compress(&compressor);
    return true;
}

} // namespace

std::string encodeJpeg(const QImage& image) {
    QImage rgb = image.convertToFormat(QImage::Format_RGB888);
    JpegWork work;
    const bool succeeded = !rgb.isNull() && compressJpeg(work, rgb);
    jpeg_destroy_compress(&work.compressor);
    if (!succeeded) {
        throw InputError("the image could not be encoded: there is not enough memory");
    }
    const std::unique_ptr<unsigned char, void (*)(void*)> bytes(work.bytes, std::free);
    return {reinterpret_cast<const char*>(bytes.get()), work.size};
}

} // namespace lambdascope
