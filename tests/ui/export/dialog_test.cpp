#include "tests/support/widgets.h"
#include "ui/export/export_dialog.h"
#include "ui/export/jpeg_writer.h"
#include "ui/export/page_fit.h"
#include "ui/widgets/prompts.h"

#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QSettings>
#include <QSignalSpy>
#include <QTabWidget>
#include <QTableWidget>
#include <QTemporaryDir>
#include <QXmlStreamReader>

namespace lambdascope {

class ExportDialogTest : public QObject {
    Q_OBJECT

    static Sheet sheetOf(int plots) {
        std::vector<Chart> charts;
        for (int i = 0; i < plots; ++i) {
            charts.push_back({QString("Heading %1").arg(i + 1), {"seconds"}, {"error"}});
            charts.back().series = {{"fast_{1}", distinctLook(0), {1, 100}, {1, 0.01}}};
        }
        Sheet sheet = gridSheet(std::move(charts), 2);
        sheet.title = "Old title";
        sheet.caption = "Old caption";
        return sheet;
    }

    QByteArray save(ExportDialog& dialog, const QString& name) const {
        QSignalSpy done(&dialog, &ExportDialog::exported);
        test::child<QPushButton>(dialog, "exportSave").click();
        test::answerFileDialog(folder_.filePath(name));
        if (done.isEmpty() && !done.wait(60'000)) {
            throw std::runtime_error("the export did not finish");
        }
        QFile file(folder_.filePath(name));
        return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
    }

    /// Each text of an SVG file with its size in points on paper, as a viewer would work it out.
    static QMap<QString, double> textsOf(const QByteArray& bytes) {
        QMap<QString, double> texts;
        double pointsPerUnit = 0;
        double zoom = 1;
        for (QXmlStreamReader svg(bytes); !svg.atEnd(); svg.readNext()) {
            if (!svg.isStartElement()) {
                continue;
            }
            const QXmlStreamAttributes given = svg.attributes();
            if (svg.name() == u"svg") {
                const double millimetres = given.value("width").chopped(2).toDouble();
                const double units = given.value("viewBox").split(' ').at(2).toDouble();
                pointsPerUnit = millimetres / 25.4 * 72 / units;
            } else if (given.hasAttribute("transform")) {
                const QList<QStringView> matrix = given.value("transform").mid(7).split(',');
                zoom = std::hypot(matrix.at(0).toDouble(), matrix.at(1).toDouble());
            } else if (svg.name() == u"text") {
                const double size = given.value("font-size").toDouble() * zoom * pointsPerUnit;
                texts.insert(svg.readElementText(), size);
            }
        }
        return texts;
    }

    QTemporaryDir folder_;

private slots:
    void cleanup() { QSettings().clear(); }

    void theSmallestLabelsHaveThePresetsPoints() {
        for (const auto& [preset, points] : {std::pair(0, 16.0), {1, 7.0}, {2, 7.0}}) {
            ExportDialog dialog({{"Figure", "figure", sheetOf(1)}}, nullptr);
            dialog.open();
            test::child<QComboBox>(dialog, "exportPreset").setCurrentIndex(preset);
            QVERIFY(test::child<QLabel>(dialog, "exportMisfit").isHidden());
            const QMap<QString, double> texts =
                textsOf(save(dialog, QString("%1.svg").arg(preset)));
            COMPARE_NEAR(texts.value("10"), points, 0.05);
            COMPARE_NEAR(texts.value("Old caption"), points, 0.05);
        }
    }

    void plotsThatDoNotFitAreNamedAndFewerAreOffered() {
        ExportDialog dialog({{"Figure", "figure", sheetOf(8)}}, nullptr);
        dialog.open();
        const auto& misfit = test::child<QLabel>(dialog, "exportMisfit");
        VERIFY_CONTAINS(misfit.text(), "do not fit at 16 pt");
        test::child<QPushButton>(dialog, "exportFewer").click();
        QVERIFY(misfit.isHidden());
        const QMap<QString, double> texts = textsOf(save(dialog, "fewer.svg"));
        QCOMPARE(texts.keys().filter("Heading").size(), 6);
        COMPARE_NEAR(texts.value("10"), 16, 0.05);
    }

    void wordsAreEditedOrLeftOut() {
        ExportDialog dialog({{"Figure", "figure", sheetOf(1)}}, nullptr);
        dialog.open();
        test::child<QTabWidget>(dialog).setCurrentIndex(1);
        test::typeInto(test::child<QLineEdit>(dialog, "exportTitleText"), "New title");
        test::child<QCheckBox>(dialog, "exportCaption").click();
        test::child<QCheckBox>(dialog, "exportHeadings").click();
        QTableWidgetItem& first = *test::child<QTableWidget>(dialog).item(0, 0);
        QCOMPARE(first.text(), "fast₁");
        first.setText("Ours");
        const QStringList texts = textsOf(save(dialog, "words.svg")).keys();
        QVERIFY(texts.contains("New title") && texts.contains("Ours") && texts.contains("error"));
        QCOMPARE(texts.filter(QRegularExpression("Old|Heading|fast")), QStringList());
    }

    void aDocumentIsOnePdfWithAPageForEachSheet() {
        Exportable deck{"Deck", "deck", {}, 3, [](int page) { return sheetOf(page + 1); }};
        deck.isDocument = true;
        ExportDialog dialog({deck}, nullptr);
        dialog.open();
        const QByteArray pdf = save(dialog, "deck.pdf");
        QCOMPARE(pdf.count("/Type /Page\n"), 3);
        QVERIFY(pdf.contains("/MediaBox [0 0 960"));
    }

    void jpegKeepsTheColourOfAThinLine() {
        QImage image(32, 32, QImage::Format_RGB32);
        image.fill(Qt::white);
        for (int y = 0; y < image.height(); ++y) {
            image.setPixel(11, y, qRgb(255, 0, 0));
        }
        const QColor line =
            QImage::fromData(QByteArray::fromStdString(encodeJpeg(image))).pixelColor(11, 16);
        QVERIFY2(line.red() > 240 && line.green() < 15, qPrintable(line.name()));
    }

    void fitsASmallScreenAndTabReachesEveryControl() {
        ExportDialog dialog({{"Figure", "figure", sheetOf(8)}}, nullptr);
        test::showWindow(dialog, {900, 600});
        QCOMPARE(dialog.size(), QSize(900, 600));
        QSet<QString> reached;
        for (int tab = 0; tab < 2; ++tab) {
            test::child<QTabWidget>(dialog).setCurrentIndex(tab);
            for (int press = 0; press < 20; ++press) {
                QTest::keyClick(dialog.focusWidget(), Qt::Key_Tab);
                reached.insert(dialog.focusWidget()->objectName());
            }
        }
        for (const char* name : {"exportSubject", "exportPlots", "exportFormat", "exportPoints",
                                 "exportFewer", "exportCaptionText", "exportNames", "exportSave"}) {
            QVERIFY2(reached.contains(name), name);
        }
    }
};

LAMBDASCOPE_TEST(ExportDialogTest)

} // namespace lambdascope

#include "dialog_test.moc"
