#include "ui/widgets/appearance.h"

#include <QApplication>
#include <QPainter>
#include <QPalette>
#include <QProxyStyle>
#include <QStyleOption>
#include <QToolTip>

namespace lambdascope {
namespace {

const Theme* appliedTheme = &Theme::light();

constexpr const char* styleSheetTemplate = R"(
QMenuBar { background: @chrome; }
QToolBar { background: @chrome; border: 0; border-bottom: 1px solid @border; padding: 0 8px; spacing: 2px; }
QStatusBar { background: @chrome; }
QStatusBar::item { border: 0; }
QToolButton { border: 1px solid transparent; border-radius: 5px; padding: 4px 8px; }
QToolButton:hover, QToolButton:checked { background: @hover; }
QToolButton:pressed { background: @border; }
QToolButton:focus { border-color: @accent; }
QToolButton[role="quiet"]:!checked:enabled { color: @muted; }
QToolButton::menu-indicator { image: none; width: 0; }
QPushButton[role="primary"] { background: @accent; color: @paper; font-weight: 600;
    border: 1px solid @accent; border-radius: 4px; padding: 4px 16px; }
QPushButton[role="primary"]:disabled { background: @chrome; color: @muted; border-color: @border; }
QPushButton[role="primary"]:focus { border-color: @text; }
QTabBar { qproperty-drawBase: 0; }
QTabBar::tab { background: transparent; color: @muted; font-weight: 600; padding: 7px 12px;
    border: 0; border-bottom: 2px solid transparent; }
QTabBar::tab:hover { color: @text; }
QTabBar::tab:selected { color: @accent; border-bottom-color: @accent; }
QTabBar::tab:focus { background: @hover; }
QTabBar#theoryTabs::tab { padding: 7px 4px; }
QToolBar QTabBar::tab { font-size: 15px; padding: 8px 14px; }
QTabWidget::pane { border: 0; }
QSplitter::handle { background: @grid; }
QScrollArea { border: 0; }
QScrollBar:vertical { background: transparent; width: 10px; margin: 0; }
QScrollBar:horizontal { background: transparent; height: 10px; margin: 0; }
QScrollBar::handle { background: @border; border-radius: 3px; margin: 2px; min-height: 24px; min-width: 6px; }
QScrollBar::add-line, QScrollBar::sub-line { width: 0; height: 0; }
QScrollBar::add-page, QScrollBar::sub-page { background: transparent; }
QWidget[role="panel"] { background: @panel; }
QWidget[role="paper"] { background: @paper; }
QFrame[role="banner"] { background: @panel; border-bottom: 2px solid @accent; }
QWidget[role="footer"], QScrollArea[role="footer"] { border-top: 1px solid @border; }
QProgressBar[role="thin"] { background: @hover; border: 0; border-radius: 2px; }
QProgressBar[role="thin"]::chunk { background: @accent; border-radius: 2px; }
QTableView[role="report"] QHeaderView::section { background: @paper; color: @muted; font-weight: 600;
    border: 0; border-bottom: 1px solid @border; padding: 2px 3px; }
QLabel[role="heading"] { font-weight: 600; font-size: 14px; }
QLabel[role="muted"] { color: @muted; }
QLabel[role="warning"] { color: @warning; }
QLabel[role="error"] { color: @error; }
)";

QString styleSheetFor(const Theme& theme) {
    const QColor hover = theme.isDark ? theme.chrome.lighter(145) : theme.chrome.darker(106);
    QString sheet = styleSheetTemplate;
    for (const auto& [name, colour] : {std::pair("@chrome", theme.chrome),
                                       {"@border", theme.border},
                                       {"@hover", hover},
                                       {"@accent", theme.accent},
                                       {"@paper", theme.paper},
                                       {"@panel", theme.panel},
                                       {"@text", theme.text},
                                       {"@muted", theme.mutedText},
                                       {"@grid", theme.grid},
                                       {"@warning", theme.warning},
                                       {"@error", theme.error}}) {
        sheet.replace(name, colour.name());
    }
    return sheet;
}

QPalette paletteFor(const Theme& theme) {
    QPalette palette(theme.isDark ? theme.chrome.lighter(130) : theme.paper, theme.panel);
    palette.setColor(QPalette::Base, theme.paper);
    palette.setColor(QPalette::AlternateBase, theme.panel);
    palette.setColor(QPalette::Highlight, theme.accent);
    palette.setColor(QPalette::HighlightedText, theme.paper);
    palette.setColor(QPalette::Link, theme.accent);
    palette.setColor(QPalette::Mid, theme.border);
    palette.setColor(QPalette::ToolTipBase, theme.paper);
    palette.setColor(QPalette::PlaceholderText, withAlpha(theme.mutedText, 0.8));
    for (const auto role :
         {QPalette::Text, QPalette::WindowText, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, theme.text);
        palette.setColor(QPalette::Disabled, role, withAlpha(theme.mutedText, 0.6));
    }
    return palette;
}

/// Fusion outlines a box in a darker shade of the window, which a dark window does not have.
class ThemedStyle : public QProxyStyle {
public:
    ThemedStyle() : QProxyStyle("Fusion") {}

    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override {
        QProxyStyle::drawPrimitive(element, option, painter, widget);
        const bool isRound = element == PE_IndicatorRadioButton;
        const bool isBox = element == PE_IndicatorCheckBox ||
                           element == PE_IndicatorItemViewItemCheck || element == PE_FrameLineEdit;
        if (!appliedTheme->isDark || !(isRound || isBox)) {
            return;
        }
        const double radius = isRound ? option->rect.height() / 2.0 : 1;
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);
        painter->setPen(option->state.testFlag(State_HasFocus)
                            ? appliedTheme->accent
                            : withAlpha(appliedTheme->mutedText, 0.55));
        painter->setBrush(Qt::NoBrush);
        painter->drawRoundedRect(QRectF(option->rect).adjusted(0.5, 0.5, -0.5, -0.5), radius,
                                 radius);
        painter->restore();
    }

    int styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                  QStyleHintReturn* result) const override {
        if (hint == SH_DialogButtonBox_ButtonsHaveIcons) {
            return 0;
        }
        return QProxyStyle::styleHint(hint, option, widget, result);
    }

    using QProxyStyle::polish;
    void polish(QWidget* widget) override {
        QProxyStyle::polish(widget);
        if (widget->inherits("QComboBox") || widget->inherits("QAbstractSpinBox")) {
            widget->setFocusPolicy(Qt::StrongFocus);
            widget->installEventFilter(this);
        }
    }

    /// The wheel scrolls the panel, and leaves alone a box that passes under the pointer.
    bool eventFilter(QObject* /*box*/, QEvent* event) override {
        if (event->type() != QEvent::Wheel) {
            return false;
        }
        event->ignore();
        return true;
    }
};

} // namespace

void applyTheme(const Theme& theme) {
    appliedTheme = &theme;
    if (qApp->styleSheet().isEmpty()) {
        QApplication::setStyle(new ThemedStyle);
        QFont font(typefaces());
        font.setPixelSize(13);
        QApplication::setFont(font);
    }
    QApplication::setPalette(paletteFor(theme));
    QToolTip::setPalette(paletteFor(theme));
    qApp->setStyleSheet(styleSheetFor(theme));
}

const Theme& currentTheme() {
    return *appliedTheme;
}

} // namespace lambdascope
