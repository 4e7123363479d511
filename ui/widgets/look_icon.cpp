#include "ui/widgets/look_icon.h"

namespace lambdascope {

QIcon lookIcon(const Look& look, const Theme& theme) {
    QIcon icon;
    for (const double ratio : {1.0, 1.5, 2.0}) {
        QPixmap pixmap(lookIconSize * ratio);
        pixmap.setDevicePixelRatio(ratio);
        pixmap.fill(Qt::transparent);
        {
            QPainter painter(&pixmap);
            const QRectF box({0, 0}, lookIconSize);
            const Ink ink(painter, box, {&theme}, Ink::Medium::Image);
            const QColor colour = theme.seriesColour(look.colour);
            ink.line({1, box.center().y()}, {box.right() - 1, box.center().y()},
                     {colour, look.width, look.dash});
            ink.marker(box.center(), look.marker, 4, colour, {theme.paper, 0.8});
        }
        icon.addPixmap(pixmap);
        icon.addPixmap(pixmap, QIcon::Selected);
    }
    return icon;
}

} // namespace lambdascope
