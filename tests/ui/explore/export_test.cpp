#include "core/base/files.h"
#include "tests/ui/explore/explore_fixture.h"
#include "ui/export/export_dialog.h"
#include "ui/export/page_fit.h"
#include "ui/export/page_preview.h"
#include "ui/widgets/prompts.h"

#include <QClipboard>
#include <QComboBox>
#include <QImageReader>
#include <QPushButton>
#include <QSettings>
#include <QSpinBox>
#include <QTemporaryDir>
#include <QXmlStreamReader>

namespace lambdascope {

class ExportTest : public QObject {
    Q_OBJECT

    static ExportDialog& openExport(const test::ExploreWindow& app, const QString& subject,
                                    const QString& format) {
        test::trigger(app.window, "export");
        auto& dialog = test::openDialog<ExportDialog>();
        for (const auto& [name, text] :
             {std::pair("exportSubject", subject), {"exportFormat", format}}) {
            auto& box = test::child<QComboBox>(dialog, name);
            box.setCurrentIndex(box.findText(text, Qt::MatchContains));
        }
        test::child<QSpinBox>(dialog, "exportWidth").setValue(640);
        test::child<QSpinBox>(dialog, "exportHeight").setValue(400);
        return dialog;
    }

    QByteArray save(ExportDialog& dialog, const QString& name) const {
        const QPointer<ExportDialog> open(&dialog);
        test::child<QPushButton>(dialog, "exportSave").click();
        test::answerFileDialog(folder_.filePath(name));
        if (!QTest::qWaitFor([&] { return open.isNull() || !open->isVisible(); }, 120'000)) {
            throw std::runtime_error("the export did not finish");
        }
        QFile file(folder_.filePath(name));
        return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
    }

    /// The box around the pixels of a colour.
    static QRect extentOf(const QImage& image, const QColor& colour) {
        QRect extent;
        for (int y = 0; y < image.height(); ++y) {
            for (int x = 0; x < image.width(); ++x) {
                extent |= image.pixel(x, y) == colour.rgb() ? QRect(x, y, 1, 1) : QRect();
            }
        }
        return extent;
    }

    QTemporaryDir folder_;

private slots:
    void cleanup() { QSettings().clear(); }

    void imagesHaveTheirSizeAndBackground() {
        const test::ExploreWindow app;
        for (const auto& [background, corner] : {std::pair("White", QColor(Qt::white)),
                                                 {"Dark", Theme::dark().paper},
                                                 {"Transparent", QColor(0, 0, 0, 0)}}) {
            ExportDialog& dialog = openExport(app, "whole", "PNG");
            test::child<QComboBox>(dialog, "exportBackground").setCurrentText(background);
            const QImage& preview = test::child<PagePreview>(dialog).image();
            QTRY_VERIFY(!preview.isNull() && preview.pixelColor(0, 0) == corner);
            const QImage image = QImage::fromData(save(dialog, "figure.png"), "png");
            QCOMPARE(image.size(), QSize(640, 400));
            QCOMPARE(image.pixelColor(0, 0), corner);
        }
        QCOMPARE(
            QImage::fromData(save(openExport(app, "beside", "JPEG"), "plot.jpg"), "jpeg").size(),
            QSize(640, 400));
    }

    void aWebPageCanBeCancelledAndThenSaved() {
        const test::ExploreWindow app;
        ExportDialog& dialog = openExport(app, "whole", "Web page");
        QVERIFY(!test::child<QPushButton>(dialog, "exportCopy").isEnabled());
        test::child<QPushButton>(dialog, "exportSave").click();
        test::answerFileDialog(folder_.filePath("cancelled.html"));
        test::child<QPushButton>(dialog, "exportCancel").click();

        const QByteArray html = save(dialog, "scene.html");
        QCOMPARE(html.count("<section>"), 1);
        QVERIFY(html.contains("<h1>x²y² on a disc and a half-plane</h1>"));
        QVERIFY(!QFile::exists(folder_.filePath("cancelled.html")));
    }

    void circlesStayRoundAtEverySize() {
        const test::ExploreWindow app;
        Sheet sheet = app.explore.exportables()[0].sheet.only(app.picture());
        sheet.hasLegend = false;
        sheet.columns[0].plots[0].as<PlanePicture>().layers.forces = false;
        for (const QSize size : {QSize(1800, 600), QSize(700, 1400)}) {
            const QString path = folder_.filePath("round.png");
            exportAndWait({{{}, {}, sheet},
                           ExportFormat::Png,
                           Page::forScreen(size),
                           toPath(path),
                           {.hasHeadings = false}});
            const QRect disc = extentOf(QImage(path), Theme::light().setColour(1));
            QVERIFY(disc.width() > 100);
            COMPARE_NEAR(disc.width(), disc.height(), 2);
        }
    }

    void pdfKeepsTextAndALosslessField() {
        const test::ExploreWindow app;
        const QByteArray pdf = save(openExport(app, "whole", "PDF"), "figure.pdf");
        QVERIFY(pdf.startsWith("%PDF"));
        QVERIFY(pdf.contains("/Subtype /Image") && pdf.contains("/FontFile2"));
        QVERIFY(!pdf.contains("DCTDecode"));
    }

    void zoomedSvgStaysOnThePageAndUsersTextStaysText() {
        const test::ExploreWindow app;
        PlanePicture picture = app.picture();
        picture.view = {{1.3, 1.4}, {0.4, 0.5}};
        Sheet sheet{{{{picture}}}, "<script>a & b</script>"};
        const std::filesystem::path path = toPath(folder_.filePath("zoomed.svg"));
        const Page page = Page::forScreen({900, 700});
        exportAndWait({{{}, {}, sheet}, ExportFormat::Svg, page, path});

        QXmlStreamReader svg(QByteArray::fromStdString(readFile(path, 1U << 26U)));
        const QRectF layout({}, fittedPage(sheet, page).layoutSize());
        int points = 0;
        QStringList texts;
        while (!svg.atEnd()) {
            if (svg.readNext() != QXmlStreamReader::StartElement) {
                continue;
            }
            QVERIFY(svg.name() != u"script");
            for (const QString& pair :
                 svg.attributes().value("points").toString().split(' ', Qt::SkipEmptyParts)) {
                QVERIFY2(layout.contains(pair.section(',', 0, 0).toDouble(),
                                         pair.section(',', 1).toDouble()),
                         qPrintable(pair));
                ++points;
            }
            if (svg.name() == u"text") {
                texts.append(svg.readElementText());
            }
        }
        QVERIFY2(!svg.hasError(), qPrintable(svg.errorString()));
        QVERIFY(points > 100);
        QVERIFY(texts.contains("<script>a & b</script>"));
    }

    void csvHoldsTheNumbersBehindAPlot() {
        const test::ExploreWindow app;
        const QString csv = QString::fromUtf8(save(openExport(app, "whole", "CSV"), "numbers.csv"));
        const QStringList row = csv.split('\n').filter("Canvas,xλ*,").at(0).split(',');
        COMPARE_NEAR(row[3].toDouble(), 1.363289387063333, 1e-12);
        COMPARE_NEAR(row[4].toDouble(), 0.2477622702993891, 1e-12);
        QCOMPARE(row[7], "10");
    }

    void animationsAreALoopingGifOrNumberedFrames() {
        const test::ExploreWindow app;
        for (int step = 0; step < 3; ++step) {
            test::trigger(app.explore, "stepMethods");
        }
        QTRY_COMPARE(app.picture().trails.at(0).points.size(), 4U);
        save(openExport(app, "steps", "frames"), "steps.png");
        QCOMPARE(
            QDir(folder_.path()).entryList({"steps-*"}),
            QStringList({"steps-0001.png", "steps-0002.png", "steps-0003.png", "steps-0004.png"}));

        save(openExport(app, "picture only", "GIF"), "sweep.gif");
        QImageReader gif(folder_.filePath("sweep.gif"));
        QCOMPARE(gif.imageCount(), 65);
        QCOMPARE(gif.loopCount(), -1);
        const QImage first = gif.read();
        QVERIFY(first != gif.read());
    }

    void olderFramesGoOnlyWhenAskedAndThenAll() {
        const test::ExploreWindow app;
        test::trigger(app.explore, "stepMethods");
        QTRY_COMPARE(app.picture().trails.at(0).points.size(), 2U);
        for (const char* name : {"again-0001.png", "again-0002.png", "again-0003.png"}) {
            writeFileAtomically(toPath(folder_.filePath(name)), "older");
        }
        test::child<QPushButton>(openExport(app, "steps", "frames"), "exportSave").click();
        test::answerFileDialog(folder_.filePath("again.png"));
        VERIFY_CONTAINS(test::answerMessageBox(QMessageBox::Yes), "again-0001.png");
        QTRY_COMPARE_WITH_TIMEOUT(QDir(folder_.path()).entryList({"again-*"}),
                                  QStringList({"again-0001.png", "again-0002.png"}), 120'000);
        QVERIFY(!QImage(folder_.filePath("again-0002.png")).isNull());
    }

    void cancellingOrFailingLeavesTheOlderFile() {
        const test::ExploreWindow app;
        const QString path = folder_.filePath("older.gif");
        writeFileAtomically(toPath(path), "older");
        ExportDialog& dialog = openExport(app, "sweep", "GIF");
        test::child<QPushButton>(dialog, "exportSave").click();
        test::answerFileDialog(path);
        test::child<QPushButton>(dialog, "exportCancel").click();
        Job::waitForAll();
        QCOMPARE(readFile(toPath(path), 100), "older");

        test::child<QComboBox>(dialog, "exportSubject").setCurrentIndex(0);
        std::filesystem::create_symlink("/dev/full", toPath(folder_.filePath("full.png")));
        test::child<QPushButton>(dialog, "exportSave").click();
        test::answerFileDialog(folder_.filePath("full.png"));
        QTRY_VERIFY(
            test::child<QLabel>(dialog, "exportError").text().contains("full.png: cannot write"));
        QVERIFY(dialog.isVisible());
    }

    void copiesToTheClipboard() {
        const test::ExploreWindow app;
        test::trigger(app.window, "copyFigure");
        QTRY_COMPARE(QGuiApplication::clipboard()->image().size(), QSize(1920, 1080));
    }
};

LAMBDASCOPE_TEST(ExportTest)

} // namespace lambdascope

#include "export_test.moc"
