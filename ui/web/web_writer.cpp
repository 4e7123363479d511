#include "ui/web/web_writer.h"

#include "ui/paint/markup.h"
#include "ui/paint/recorder.h"
#include "ui/sheet/figure.h"
#include "ui/web/html.h"

#include <QJsonDocument>

namespace lambdascope {
namespace {

/// Narrow enough to be read on a phone. A larger screen shows it larger, as it would a slide.
QSize webColumnSize(const Sheet& sheet, const SheetColumn& column) {
    constexpr double roomForWords = 270;
    double height = 0;
    for (const SheetColumn& each : sheet.columns) {
        double least = 0;
        for (const Plot& plot : each.plots) {
            least += plot.kind().leastSize.height();
        }
        height = std::max(height, least + roomForWords);
    }
    const double least = column.plots.front().kind().leastSize.width();
    return {qRound(std::min(1.55 * least, 450.0)), qRound(height)};
}

QString textAlternative(const Figure& figure) {
    QStringList sentences;
    for (const Panel* panel : figure.panels()) {
        const QStringList labels = panel->labels();
        QStringList shown;
        for (const auto& legend : {panel->statement(), panel->sharedLegend(), panel->ownLegend()}) {
            for (const LegendEntry& entry : legend) {
                shown.append(entry.label);
            }
        }
        if (!labels[1].isEmpty()) {
            sentences << labels[0] << labels[2] + " against " + labels[1] << shown.join("; ");
            continue;
        }
        // What has no axes is a table, and is read out whole.
        const Plot plot = panel->shownPlot();
        sentences << plot.name();
        for (const PlotRow& row : plot.kind().rows(plot)) {
            sentences << QString("%1 = %2 at %3 = %4")
                             .arg(row.curve, numberMarkup(row.y, 6), row.xAxis,
                                  numberMarkup(row.x));
        }
    }
    sentences.removeAll("");
    return plainText(sentences.join(". ")).simplified();
}

/// Each stop names its frames by their places in the page's list of them.
QJsonArray slidersJson(const WebPage& page) {
    QJsonArray sliders;
    int next = 0;
    for (const WebSlider& slider : page.sliders) {
        QJsonArray stops;
        for (const WebStop& stop : slider.stops) {
            QJsonArray frames;
            while (frames.size() < std::ssize(stop.frames)) {
                frames.append(next++);
            }
            const QString label = slider.name + " = " + numberMarkup(stop.value, 4);
            stops.append(QJsonObject{{"value", stop.value},
                                     {"label", lineHtml(label)},
                                     {"spoken", plainText(label)},
                                     {"frames", frames}});
        }
        sliders.append(QJsonObject{{"key", slider.key},
                                   {"name", plainText(slider.name)},
                                   {"start", slider.start},
                                   {"stops", stops}});
    }
    return sliders;
}

} // namespace

WebWriter::WebWriter(Exportable subject, Wording wording, std::vector<int> plots)
    : subject_(std::move(subject)), wording_(std::move(wording)), plots_(std::move(plots)) {
    connect(&job_, &Job::failed, this, &WebWriter::failed);
    startPage();
}

WebWriter::~WebWriter() = default;

void WebWriter::startPage() {
    const auto index = static_cast<int>(sections_.size());
    const int count = subject_.isDocument ? subject_.frameCount : 1;
    if (index == count) {
        const QString title = subject_.title.isEmpty() ? plainText(page_.title) : subject_.title;
        emit finished(documentHtml(title, sections_.join('\n')).toUtf8());
        return;
    }
    const auto work = [make = subject_.webPage, index](const Progress& progress) {
        return make(index, progress);
    };
    job_.start(work, [this](WebPage page) {
        page_ = std::move(page);
        page_.title = wording_.title.value_or(page_.title);
        recorder_ = std::make_unique<Recorder>();
        frames_ = {};
        figures_.clear();
        for (const WebSlider& slider : page_.sliders) {
            for (const WebStop& stop : slider.stops) {
                for (const WebFrame& frame : stop.frames) {
                    waiting_.push_back(&frame);
                }
            }
        }
        prepareFrame();
    });
    emit progressed(index, count);
}

void WebWriter::prepareFrame() {
    if (waiting_.empty()) {
        finishPage();
        return;
    }
    const Sheet sheet = waiting_.front()->sheet.keeping(plots_, Qt::Horizontal);
    for (const SheetColumn& column : sheet.columns) {
        if (figures_.size() == sizes_.size()) {
            const auto& added = figures_.emplace_back(std::make_unique<Figure>());
            connect(added.get(), &Figure::failed, this, &WebWriter::failed);
            connect(added.get(), &Figure::panelSettled, this, &WebWriter::recordIfSettled,
                    Qt::QueuedConnection);
        }
        Sheet part{.columns = {column}, .hasLegend = sheet.hasLegend};
        part.wording.hasHeadings = wording_.hasHeadings;
        part.wording.hasLegends = wording_.hasLegends;
        part.wording.names = wording_.names;
        Figure& figure = *figures_[sizes_.size()];
        figure.setSheet(std::move(part));
        figure.layOutAt(sizes_.emplace_back(webColumnSize(sheet, column)));
    }
    QMetaObject::invokeMethod(this, &WebWriter::recordIfSettled, Qt::QueuedConnection);
}

void WebWriter::recordIfSettled() {
    if (sizes_.empty() || !std::ranges::all_of(figures_, &Figure::isSettled)) {
        return;
    }
    QJsonArray columns;
    for (const QSize size : std::exchange(sizes_, {})) {
        columns.append(recordColumn(*figures_[columns.size()], size));
    }
    const WebFrame& frame = *waiting_.front();
    frames_.append(
        QJsonObject{{"columns", columns},
                    {"caption", blockHtml(wording_.caption.value_or(frame.sheet.caption))},
                    {"readout", rowsHtml(frame.readout)}});
    waiting_.pop_front();
    prepareFrame();
}

QJsonObject WebWriter::recordColumn(Figure& figure, QSize size) {
    const auto record = [&](const Theme& theme) {
        figure.setFigureStyle({.theme = &theme, .transparent = true});
        QCPPainter painter(recorder_.get());
        painter.setMode(QCPPainter::pmVectorized);
        figure.toPainter(&painter, size.width(), size.height());
        return recorder_->picture();
    };
    QJsonObject column{{"size", QJsonArray{size.width(), size.height()}},
                       {"text", textAlternative(figure)},
                       {"light", record(Theme::light())}};
    if (recorder_->hasImage()) {
        column["dark"] = record(Theme::dark());
    }
    return column;
}

void WebWriter::finishPage() {
    const QJsonDocument rest(QJsonObject{{"sliders", slidersJson(page_)}, {"frames", frames_}});
    const QByteArray json =
        '{' + recorder_->tables() + ',' + rest.toJson(QJsonDocument::Compact).mid(1);
    // Qt puts four bytes of its own before zlib's stream.
    const auto pack = [json](const Progress&) { return qCompress(json, 9).mid(4).toBase64(); };
    job_.start(pack, [this](const QByteArray& packed) {
        sections_.append(QString(R"(<section><h1>%1</h1><div class="notes">%2</div>)"
                                 R"(<script type="application/octet-stream">%3</script></section>)")
                             .arg(lineHtml(page_.title), blockHtml(page_.notes), packed));
        startPage();
    });
}

} // namespace lambdascope
