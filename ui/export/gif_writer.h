#pragma once

#include <QImage>

#include <string>

struct GifFileType;

namespace lambdascope {

/// Builds a looping GIF in memory, a frame at a time, each with the 256 colours that suit it best.
class GifWriter {
public:
    explicit GifWriter(QSize size);
    GifWriter(const GifWriter&) = delete;
    GifWriter& operator=(const GifWriter&) = delete;
    ~GifWriter();

    /// The frame must be opaque.
    void addFrame(const QImage& frame, int hundredthsOfASecond);

    /// The bytes of the file. No frame may follow.
    std::string finish();

private:
    std::string bytes_;
    GifFileType* file_;
};

} // namespace lambdascope
