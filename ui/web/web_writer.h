#pragma once

#include "ui/jobs/job.h"
#include "ui/sheet/exportable.h"

#include <QJsonArray>

#include <deque>

namespace lambdascope {

class Figure;
class Recorder;

/// Makes one HTML file of a subject's web pages. Figures that are never shown draw every frame on a
/// Recorder, so the browser needs no drawing rules of its own. Only that is on the GUI thread.
class WebWriter : public QObject {
    Q_OBJECT

public:
    /// Starts at once. With no `plots` it keeps them all.
    WebWriter(Exportable subject, Wording wording, std::vector<int> plots);
    ~WebWriter() override;

signals:
    void progressed(int pagesDone, int pageCount);
    void finished(const QByteArray& html);
    void failed(const QString& message);

private:
    void startPage();
    void prepareFrame();
    void recordIfSettled();
    QJsonObject recordColumn(Figure& figure, QSize size);
    void finishPage();

    Exportable subject_;
    Wording wording_;
    std::vector<int> plots_;
    Job job_;
    QStringList sections_;

    WebPage page_;
    std::unique_ptr<Recorder> recorder_;
    std::deque<const WebFrame*> waiting_;
    QJsonArray frames_;
    /// One for each column, so that a narrow screen can put them one below another.
    std::vector<std::unique_ptr<Figure>> figures_;
    /// Those of the frame that is being prepared, if there is one.
    std::vector<QSize> sizes_;
};

} // namespace lambdascope
