#pragma once

#include <QFrame>

namespace lambdascope {

/// One line that tells a newcomer what the picture is about, and offers the tour. Once it has been
/// dismissed, or the tour taken, it never comes back.
class Welcome : public QFrame {
    Q_OBJECT

public:
    Welcome();

    /// Shows it, unless it has been dismissed, or hides it.
    void setWelcome(bool welcome);
    void dismiss();

signals:
    void tourWanted();

private:
    bool isDismissed_;
};

} // namespace lambdascope
