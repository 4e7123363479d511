#pragma once

#include <QLineEdit>

#include <limits>
#include <optional>

namespace lambdascope {

/// A box for one number, such as 0.5, 0,5, −2 or 1e-3, whatever the locale. Anything else, or a
/// number out of range, is explained in a tip, and the last good value comes back.
class NumberEdit : public QLineEdit {
    Q_OBJECT

public:
    explicit NumberEdit(QWidget* parent = nullptr);

    void setRange(double least, double most);
    /// Refuses fractions, and shows every digit.
    void setWhole(bool whole) { isWhole_ = whole; }

    double value() const { return value_; }
    /// Shows six digits and keeps them all. Emits nothing.
    void setValue(double value);

    /// For a box with a placeholder, which may be left blank. Leaves what is being typed alone
    /// unless the value is a new one.
    void setValueOrBlank(std::optional<double> value);

    QSize sizeHint() const override;

signals:
    void valueEntered(double value);
    void cleared();

protected:
    bool event(QEvent* event) override;

private:
    QString valueText() const;
    void read();

    double value_ = 0;
    bool isBlank_ = false;
    bool isWhole_ = false;
    double least_ = std::numeric_limits<double>::lowest();
    double most_ = std::numeric_limits<double>::max();
};

} // namespace lambdascope
