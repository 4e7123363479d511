#pragma once

#include <QNetworkAccessManager>
#include <QPointer>

namespace lambdascope {

/// Fetches one text file at a time into memory, following redirects that are no less secure.
class Download : public QObject {
    Q_OBJECT

public:
    explicit Download(QObject* parent = nullptr);
    ~Download() override;

    void start(const QUrl& url);

    /// No signal follows.
    void cancel();

signals:
    /// `fraction` is negative where the server gives no size.
    void progressed(double fraction);
    void finished(const QByteArray& bytes);
    /// `message` is a sentence for the user.
    void failed(const QString& message);

private:
    void finish();

    QNetworkAccessManager* network_;
    QPointer<QNetworkReply> reply_;
};

} // namespace lambdascope
