#pragma once

#include <QLabel>

namespace lambdascope {

/// A label that sets markup, formulas included. Its `text` is the same in plain words.
class MathLabel : public QLabel {
    Q_OBJECT

public:
    /// `role` is one of applyTheme's. Without word wrap, what is too long is cut short.
    explicit MathLabel(const char* role = nullptr);

    void setMarkup(const QString& markup);

    int heightForWidth(int width) const override;
    QSize sizeHint() const override;
    QSize minimumSizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QString markup_;
};

} // namespace lambdascope
