#include "ui/import/download.h"

#include <QNetworkReply>

namespace lambdascope {
namespace {

constexpr qint64 maxDownloadBytes = qint64{64} << 20U;
constexpr int silenceLimitMs = 30'000;

/// Why the reply is not the whole file, or nothing if it is.
QString faultOfReply(const QNetworkReply& reply, const QByteArray& bytes) {
    const int status = reply.attribute(QNetworkRequest::HttpStatusCodeAttribute).toInt();
    const QString host = reply.url().host();
    if (status == 0) {
        return Download::tr("Could not reach %1 (%2). This computer may be offline. The built-in "
                            "samples need no connection.")
            .arg(host, reply.errorString());
    }
    if (status != 200) {
        const QVariant reason = reply.attribute(QNetworkRequest::HttpReasonPhraseAttribute);
        return Download::tr("%1 answered %2 %3 for %4.")
            .arg(host, QString::number(status), reason.toString().left(60), reply.url().fileName());
    }
    // With no length given, a cut connection shows only in an unfinished last line.
    const bool mayBeCut = !reply.hasRawHeader("Content-Length") && !bytes.endsWith('\n');
    if (reply.error() != QNetworkReply::NoError || mayBeCut) {
        return Download::tr("The connection to %1 was cut before all of %2 had come.")
            .arg(host, reply.url().fileName());
    }
    return {};
}

} // namespace

Download::Download(QObject* parent) : QObject(parent), network_(new QNetworkAccessManager(this)) {}

Download::~Download() {
    cancel();
}

void Download::start(const QUrl& url) {
    cancel();
    QNetworkRequest request(url);
    request.setAttribute(QNetworkRequest::RedirectPolicyAttribute,
                         QNetworkRequest::NoLessSafeRedirectPolicy);
    request.setMaximumRedirectsAllowed(10);
    request.setTransferTimeout(silenceLimitMs);
    // Uncompressed, so that the size that the server gives is the size that arrives.
    request.setRawHeader("Accept-Encoding", "identity");
    reply_ = network_->get(request);
    connect(reply_, &QNetworkReply::finished, this, &Download::finish);
    connect(reply_, &QNetworkReply::downloadProgress, this, [this](qint64 received, qint64 total) {
        if (std::max(received, total) > maxDownloadBytes) {
            cancel();
            emit failed(tr("The server is sending far more than the size of this data set."));
        } else {
            emit progressed(total > 0 ? static_cast<double>(received) / static_cast<double>(total)
                                      : -1);
        }
    });
}

void Download::cancel() {
    if (QNetworkReply* const reply = std::exchange(reply_, nullptr)) {
        reply->disconnect(this);
        reply->abort();
        reply->deleteLater();
    }
}

void Download::finish() {
    QNetworkReply* const reply = std::exchange(reply_, nullptr);
    reply->disconnect(this);
    reply->deleteLater();
    const QByteArray bytes = reply->isOpen() ? reply->readAll() : QByteArray();
    if (const QString fault = faultOfReply(*reply, bytes); fault.isEmpty()) {
        emit finished(bytes);
    } else {
        emit failed(fault);
    }
}

} // namespace lambdascope
