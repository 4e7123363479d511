#pragma once

#include <QPointer>
#include <QWidget>

#include <vector>

namespace lambdascope {

/// Borrows a widget from its layout and shows it over the whole window, until Esc is pressed or
/// the place that it came from is hidden. It deletes itself then.
class Spotlight : public QWidget {
    Q_OBJECT

public:
    /// A visible widget with this property set, such as a slider, comes along and stands below.
    static constexpr const char* companionProperty = "followsSpotlight";

    explicit Spotlight(QWidget& widget);
    ~Spotlight() override;

    /// Puts everything back.
    void dismiss();

signals:
    void dismissed();

protected:
    bool event(QEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;
    bool focusNextPrevChild(bool next) override;

private:
    struct Loan {
        QPointer<QWidget> widget;
        QPointer<QWidget> standIn;
    };

    void borrow(QWidget& widget, int stretch);

    std::vector<Loan> loans_;
};

} // namespace lambdascope
