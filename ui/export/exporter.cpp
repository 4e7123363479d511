#include "ui/export/exporter.h"

#include "core/base/error.h"
#include "core/base/files.h"
#include "ui/export/gif_writer.h"

#include <QBuffer>
#include <QEventLoop>
#include <QImageWriter>
#include <fmt/format.h>

namespace lambdascope {
namespace {

constexpr int frameHundredths = 8;
constexpr int lastFrameHundredths = 150;

std::string encodeImage(const QImage& image, ExportFormat format) {
    QBuffer buffer;
    QImageWriter writer(&buffer, formatEnding(format).toUtf8());
    if (format == ExportFormat::Jpeg) {
        // Thin lines and small type ring at the usual 75.
        writer.setQuality(95);
    }
    if (!writer.write(image)) {
        throw InputError("the image could not be encoded: " + writer.errorString().toStdString());
    }
    return buffer.data().toStdString();
}

/// Those of a longer export would otherwise seem to go on where this one ends.
void removeFramesFrom(const std::filesystem::path& path, int first) {
    std::error_code ignored;
    for (int frame = first; std::filesystem::remove(framePath(path, frame), ignored);) {
        ++frame;
    }
}

} // namespace

std::filesystem::path framePath(const std::filesystem::path& path, int frame) {
    return path.parent_path() / fmt::format("{}-{:04}.png", path.stem().string(), frame + 1);
}

Exporter::Exporter() {
    connect(&job_, &Job::failed, this, &Exporter::failed);
    connect(&renderer_, &SheetRenderer::failed, this, &Exporter::failed);
}

void Exporter::start(ExportRequest request) {
    cancel();
    request_ = std::move(request);
    const ExportFormat format = request_.format;
    if (!allowsTransparency(format) && request_.page.background == PageBackground::Transparent) {
        request_.page.background = PageBackground::White;
    }
    if (format == ExportFormat::Csv) {
        write(
            request_.path, [sheet = request_.subject.sheet] { return sheetCsv(sheet); },
            [this] { emit finished(); });
    } else if (format == ExportFormat::Gif || format == ExportFormat::PngFrames) {
        gif_ = format == ExportFormat::Gif ? std::make_shared<GifWriter>(request_.page.pixels)
                                           : nullptr;
        startFrame(0);
    } else {
        renderer_.prepare(request_.subject.sheet, request_.page, [this] { writeStill(); });
    }
}

void Exporter::cancel() {
    job_.cancel();
    renderer_.cancel();
}

void Exporter::write(std::filesystem::path path, std::function<std::string()> encode,
                     std::function<void()> next) {
    const auto work = [path = std::move(path), inputs = request_.subject.inputs,
                       encode = std::move(encode)](const Progress& progress) {
        requireNotAnInput(path, inputs);
        const std::string bytes = encode();
        progress.check();
        writeFileAtomically(path, bytes);
    };
    job_.start(work, std::move(next));
}

void Exporter::writeStill() {
    const ExportFormat format = request_.format;
    std::function<std::string()> encode;
    if (format == ExportFormat::Pdf || format == ExportFormat::Svg) {
        const QByteArray bytes = format == ExportFormat::Pdf ? renderer_.pdf() : renderer_.svg();
        encode = [bytes] { return bytes.toStdString(); };
    } else {
        encode = [image = renderer_.image(request_.page.pixels), format] {
            return encodeImage(image, format);
        };
    }
    write(request_.path, encode, [this] { emit finished(); });
}

void Exporter::startFrame(int frame) {
    const Exportable& subject = request_.subject;
    if (frame < subject.frameCount) {
        job_.start([make = subject.frame, frame](const Progress&) { return make(frame); },
                   [this, frame](const Sheet& sheet) {
                       renderer_.prepare(sheet, request_.page,
                                         [this, frame] { writeFrame(frame); });
                   });
    } else if (gif_) {
        write(
            request_.path, [gif = gif_] { return gif->finish(); }, [this] { emit finished(); });
    } else {
        job_.start(
            [path = request_.path, frame](const Progress&) { removeFramesFrom(path, frame); },
            [this] { emit finished(); });
    }
    emit progressed(frame, subject.frameCount);
}

void Exporter::writeFrame(int frame) {
    const QImage image = renderer_.image(request_.page.pixels);
    const auto next = [this, frame] { startFrame(frame + 1); };
    if (gif_) {
        const int delay =
            frame + 1 == request_.subject.frameCount ? lastFrameHundredths : frameHundredths;
        job_.start([gif = gif_, image, delay](const Progress&) { gif->addFrame(image, delay); },
                   next);
    } else {
        write(
            framePath(request_.path, frame),
            [image] { return encodeImage(image, ExportFormat::Png); }, next);
    }
}

void exportAndWait(ExportRequest request, const Progress& progress) {
    Exporter exporter;
    QEventLoop loop;
    std::exception_ptr failure;
    QObject::connect(&exporter, &Exporter::finished, &loop, &QEventLoop::quit);
    QObject::connect(&exporter, &Exporter::failed, &loop, [&](const QString& message) {
        failure = std::make_exception_ptr(InputError(message.toStdString()));
        loop.quit();
    });
    QObject::connect(&exporter, &Exporter::progressed, &loop, [&](int done, int count) {
        try {
            progress.report("Drawing frames", static_cast<double>(done) / count);
        } catch (const Cancelled&) {
            failure = std::current_exception();
            loop.quit();
        }
    });
    QMetaObject::invokeMethod(
        &exporter, [&] { exporter.start(std::move(request)); }, Qt::QueuedConnection);
    loop.exec();
    if (failure) {
        std::rethrow_exception(failure);
    }
}

} // namespace lambdascope
