#include "core/data/loading/paper_data.h"
#include "tests/ui/import/dialog_driver.h"
#include "ui/import/paper_data_dialog.h"

#include <QNetworkProxy>
#include <QProgressBar>
#include <QSignalSpy>
#include <QTcpServer>
#include <QTcpSocket>

namespace lambdascope {
namespace {

/// Made-up rows in the shape of one of the paper's sets.
QByteArray rowsShapedLike(const PaperDataSet& set) {
    return QByteArray("1 1:1\n").repeated(set.rows - 1) + "-1 " + QByteArray::number(set.features) +
           ":1\n";
}

QByteArray httpReply(const QByteArray& status, const QByteArray& body) {
    return "HTTP/1.1 " + status +
           "\r\nConnection: close\r\nContent-Length: " + QByteArray::number(body.size()) +
           "\r\n\r\n" + body;
}

/// Answers each path on loopback with fixed bytes: at first, a good file for each set.
class LoopbackServer : public QTcpServer {
public:
    QMap<QByteArray, QByteArray> replies;
    QByteArrayList requested;
    bool hangsUp = true;

    LoopbackServer() {
        for (const PaperDataSet& set : paperDataSets) {
            replies[QByteArray("/").append(set.name)] = httpReply("200 OK", rowsShapedLike(set));
        }
        listen(QHostAddress::LocalHost);
        connect(this, &QTcpServer::newConnection, this, [this] {
            QTcpSocket* const socket = nextPendingConnection();
            connect(socket, &QTcpSocket::readyRead, this, [this, socket] { answer(*socket); });
        });
    }

    QUrl url() const { return QString("http://127.0.0.1:%1/").arg(serverPort()); }

private:
    void answer(QTcpSocket& socket) {
        if (socket.peek(4096).endsWith("\r\n\r\n")) {
            requested.append(socket.readAll().split(' ').at(1));
            socket.write(replies.value(requested.last()));
            if (hangsUp) {
                socket.disconnectFromHost();
            }
        }
    }
};

QStringList cachedFiles() {
    return QDir(PaperDataDialog::cacheFolder().c_str()).entryList(QDir::Files | QDir::Hidden);
}

} // namespace

class PaperDataDialogTest : public QObject {
    Q_OBJECT

    using Driver = test::DialogDriver<PaperDataDialog>;

private slots:
    void init() {
        QNetworkProxy::setApplicationProxy(QNetworkProxy::NoProxy);
        std::filesystem::remove_all(PaperDataDialog::cacheFolder());
    }

    void fetchesThroughARedirectAndOpens() {
        LoopbackServer server;
        server.replies["/moved"] = server.replies["/a1a"];
        server.replies["/a1a"] = httpReply("302 Found\r\nLocation: /moved", "");
        const Driver dialog(server.url());
        const QSignalSpy ready(dialog.get(), &PaperDataDialog::dataReady);
        const QSignalSpy opened(dialog.get(), &PaperDataDialog::openRequested);
        QVERIFY(!dialog.isEnabled("a1aOpen"));
        dialog.click("download");
        QTRY_COMPARE(ready.size(), 1);
        QCOMPARE(server.requested.join(' '), "/a1a /moved /mushrooms /madelon");
        dialog.click("a1aOpen");
        QCOMPARE(loadData(opened.at(0).at(0).value<DataSpec>()).dataset->features.rows(), 1605);
    }

    void aBadReplyIsReportedAndNotKept_data() {
        QTest::addColumn<QByteArray>("reply");
        QTest::addColumn<QString>("message");
        const QByteArray rows = rowsShapedLike(paperDataSets[1]);
        QTest::newRow("cut") << httpReply("200 OK", rows).chopped(100) << "was cut";
        QTest::newRow("cut, no length")
            << QByteArray("HTTP/1.0 200 OK\r\n\r\n" + rows.chopped(1)) << "was cut";
        QTest::newRow("not found") << httpReply("404 Not Found", "<html>") << "404 Not Found";
        QTest::newRow("error page") << httpReply("200 OK", "<html>Sign in</html>") << "web page";
        QTest::newRow("wrong shape") << httpReply("200 OK", rows.mid(6)) << "8123 × 112";
    }

    void aBadReplyIsReportedAndNotKept() {
        QFETCH(QByteArray, reply);
        QFETCH(QString, message);
        LoopbackServer server;
        const QByteArray good = std::exchange(server.replies["/mushrooms"], reply);
        const Driver dialog(server.url());
        dialog.click("download");
        QTRY_VERIFY(!dialog.text("error").isEmpty());
        VERIFY_CONTAINS(dialog.text("error"), message);
        QCOMPARE(cachedFiles(), QStringList{"a1a"});

        server.replies["/mushrooms"] = good;
        dialog.click("download");
        QTRY_COMPARE(dialog.text("madelonState"), "Ready");
        QCOMPARE(server.requested.count("/a1a"), 1);
    }

    void showsProgressAndStops() {
        LoopbackServer server;
        server.hangsUp = false;
        server.replies["/a1a"] = httpReply("200 OK", QByteArray(100'000, '#')).chopped(50'000);
        const Driver dialog(server.url());
        dialog.click("download");
        QTRY_VERIFY(dialog.find<QProgressBar>("progress")->isVisible() &&
                    !server.requested.isEmpty());
        // Qt reports progress at most ten times a second, and only as bytes arrive.
        QTest::qWait(150);
        server.findChild<QTcpSocket*>()->write("#");
        QTRY_COMPARE(dialog.find<QProgressBar>("progress")->value(), 50);
        dialog.click("stop");
        QVERIFY(dialog.isEnabled("download"));
        QCOMPARE(dialog.text("error"), "");
        QVERIFY(cachedFiles().isEmpty());
    }

    void offlinePointsToTheSamples() {
        const QUrl closedPort = LoopbackServer().url();
        const Driver dialog(closedPort);
        dialog.click("download");
        QTRY_VERIFY(dialog.text("error").contains("offline"));
        VERIFY_CONTAINS(dialog.text("error"), "built-in samples");
    }
};

LAMBDASCOPE_TEST(PaperDataDialogTest)

} // namespace lambdascope

#include "paper_data_dialog_test.moc"
