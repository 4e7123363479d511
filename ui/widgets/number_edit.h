#pragma once

#include <QLineEdit>

#include <limits>

namespace lambdascope {

/// A box for one number, such as 0.5, 0,5, −2 or 1e-3, whatever the locale. Anything else, or a
/// number out of range, is explained in a tip, and the last good value comes back.
class NumberEdit : public QLineEdit {
    Q_OBJECT

public:
    explicit NumberEdit(QWidget* parent = nullptr);

    void setRange(double least, double most);

    double value() const { return value_; }
    /// Shows six digits and keeps them all. Emits nothing.
    void setValue(double value);

    QSize sizeHint() const override;

signals:
    void valueEntered(double value);

private:
    void read();

    double value_ = 0;
    double least_ = std::numeric_limits<double>::lowest();
    double most_ = std::numeric_limits<double>::max();
};

} // namespace lambdascope
