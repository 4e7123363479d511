#pragma once

#include "ui/export/sheet_renderer.h"
#include "ui/jobs/job.h"
#include "ui/sheet/exportable.h"
#include "ui/web/web_writer.h"

namespace lambdascope {

class GifWriter;
class PdfWriter;

struct ExportRequest {
    Exportable subject;
    ExportFormat format = ExportFormat::Png;
    Page page;
    /// Frames go beside it, as NAME-0001.png and so on.
    std::filesystem::path path;
    Wording wording = {};
    /// The places of the plots to keep. With none, the page chooses, and a CSV file has all.
    std::vector<int> plots = {};

    /// The subject's sheet, or one of its frames, with those words and plots. GUI thread only.
    Sheet dressed(Sheet sheet) const;
};

/// The file of a frame, counted from 0, of an export to `path`.
std::filesystem::path framePath(const std::filesystem::path& path, int frame);

/// Writes an export, a frame at a time. Only the painting is on the GUI thread: computing,
/// encoding and writing are not. A failure leaves any older file whole.
class Exporter : public QObject {
    Q_OBJECT

public:
    Exporter();

    void start(ExportRequest request);
    void cancel();
    /// Plain text on the pages of a document whose type had to shrink, or nothing.
    QString remark() const;

signals:
    void progressed(int framesDone, int frameCount);
    void finished();
    void failed(const QString& message);

private:
    void writeStill();
    void writeWebPages();
    void prepareFrame(int frame, const Sheet& sheet);
    void startFrame(int frame);
    void writeFrame(int frame);
    /// Writes the bytes that `encode` returns, and then calls `next`.
    void write(std::filesystem::path path, std::function<std::string()> encode,
               std::function<void()> next);

    ExportRequest request_;
    SheetRenderer renderer_;
    Job job_;
    std::shared_ptr<GifWriter> gif_;
    std::shared_ptr<PdfWriter> pdf_;
    std::unique_ptr<WebWriter> web_;
    QStringList shrunkPages_;
    double leastPoints_ = 0;
};

/// For the command line: exports in an event loop of its own. Returns the exporter's remark.
/// Throws InputError and Cancelled.
QString exportAndWait(ExportRequest request, const Progress& progress = {});

} // namespace lambdascope
