#include "ui/export/exporter.h"

#include "core/base/error.h"
#include "core/base/files.h"
#include "ui/export/gif_writer.h"
#include "ui/export/jpeg_writer.h"
#include "ui/export/page_fit.h"
#include "ui/export/pdf_writer.h"

#include <QBuffer>
#include <QEventLoop>
#include <QImageWriter>
#include <fmt/format.h>

namespace lambdascope {
namespace {

constexpr int frameHundredths = 8;
constexpr int lastFrameHundredths = 150;

std::string encodeImage(const QImage& image, ExportFormat format) {
    if (format == ExportFormat::Jpeg) {
        return encodeJpeg(image);
    }
    QBuffer buffer;
    QImageWriter writer(&buffer, "png");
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

Sheet ExportRequest::dressed(Sheet sheet) const {
    sheet.wording = wording;
    return format == ExportFormat::Csv ? sheet.keeping(plots, page.longSide())
                                       : fittedSheet(sheet, plots, page);
}

Exporter::Exporter() {
    connect(&job_, &Job::failed, this, &Exporter::failed);
    connect(&renderer_, &SheetRenderer::failed, this, &Exporter::failed);
}

void Exporter::start(ExportRequest request) {
    cancel();
    request_ = std::move(request);
    shrunkPages_.clear();
    leastPoints_ = request_.page.points;
    const ExportFormat format = request_.format;
    if (format == ExportFormat::Html) {
        writeWebPages();
        return;
    }
    if (!allowsTransparency(format) && request_.page.background == PageBackground::Transparent) {
        request_.page.background = PageBackground::White;
    }
    const Exportable& subject = request_.subject;
    if (subject.isAnimation() && request_.plots.empty()) {
        Sheet worded = subject.sheet;
        worded.wording = request_.wording;
        request_.plots = plotsToShow(worded, request_.page);
    }
    const Sheet sheet = request_.dressed(subject.sheet);
    if (format == ExportFormat::Csv) {
        write(
            request_.path, [sheet] { return sheetCsv(sheet); }, [this] { emit finished(); });
        return;
    }
    if (!subject.isDocument) {
        request_.page = fittedPage(sheet, request_.page);
    }
    if (format == ExportFormat::Gif) {
        gif_ = std::make_shared<GifWriter>(request_.page.pixels);
    } else if (format == ExportFormat::Pdf && subject.isDocument) {
        pdf_ = std::make_shared<PdfWriter>(subject.title, request_.page);
    }
    if (gif_ || pdf_ || format == ExportFormat::PngFrames) {
        startFrame(0);
    } else {
        renderer_.prepare(sheet, request_.page, [this] { writeStill(); });
    }
}

void Exporter::cancel() {
    job_.cancel();
    renderer_.cancel();
    gif_.reset();
    pdf_.reset();
    web_.reset();
}

QString Exporter::remark() const {
    if (shrunkPages_.isEmpty()) {
        return {};
    }
    return tr("The plots of these pages do not fit at %1 pt, so their type is smaller, down to "
              "%2 pt: %3. Shorter notes would leave them more room.")
        .arg(request_.page.points)
        .arg(leastPoints_, 0, 'f', 1)
        .arg(shrunkPages_.join(", "));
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
    if (format == ExportFormat::Pdf) {
        PdfWriter pdf(renderer_.title(), request_.page);
        pdf.addPage(renderer_);
        encode = [bytes = pdf.finish()] { return bytes; };
    } else if (format == ExportFormat::Svg) {
        encode = [bytes = renderer_.svg()] { return bytes.toStdString(); };
    } else {
        encode = [image = renderer_.image(request_.page.pixels), format] {
            return encodeImage(image, format);
        };
    }
    write(request_.path, encode, [this] { emit finished(); });
}

void Exporter::writeWebPages() {
    web_ = std::make_unique<WebWriter>(request_.subject, request_.wording, request_.plots);
    connect(web_.get(), &WebWriter::progressed, this, &Exporter::progressed);
    connect(web_.get(), &WebWriter::failed, this, &Exporter::failed);
    connect(web_.get(), &WebWriter::finished, this, [this](const QByteArray& html) {
        write(
            request_.path, [html] { return html.toStdString(); }, [this] { emit finished(); });
    });
}

void Exporter::startFrame(int frame) {
    const Exportable& subject = request_.subject;
    if (frame < subject.frameCount) {
        job_.start(
            [make = subject.frame, frame](const Progress&) { return make(frame); },
            [this, frame](const Sheet& sheet) { prepareFrame(frame, request_.dressed(sheet)); });
    } else if (pdf_) {
        write(
            request_.path, [bytes = pdf_->finish()] { return bytes; }, [this] { emit finished(); });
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

void Exporter::prepareFrame(int frame, const Sheet& sheet) {
    // An animation has been fitted as a whole, so that its type stands still.
    const Page page =
        request_.subject.isDocument ? fittedPage(sheet, request_.page) : request_.page;
    if (page != request_.page) {
        shrunkPages_.append(QString::number(frame + 1));
        leastPoints_ = std::min(leastPoints_, page.points);
    }
    renderer_.prepare(sheet, page, [this, frame] { writeFrame(frame); });
}

void Exporter::writeFrame(int frame) {
    if (pdf_) {
        pdf_->addPage(renderer_);
        startFrame(frame + 1);
        return;
    }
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

QString exportAndWait(ExportRequest request, const Progress& progress) {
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
    return exporter.remark();
}

} // namespace lambdascope
