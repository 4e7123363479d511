#include "ui/paint/theme.h"

namespace lambdascope {

const Theme& Theme::light() {
    static const Theme theme{
        .isDark = false,
        .paper = 0xffffff,
        .panel = 0xf6f7f9,
        .chrome = 0xeceff3,
        .border = 0xc5cbd3,
        .grid = 0xe8ebef,
        .text = 0x1b1f24,
        .mutedText = 0x59626e,
        .accent = 0x0b5cad,
        .warning = 0x8a5300,
        .error = 0xb3261e,
        .lambda = 0xcc3350,
        .optimum = 0xffb000,
        .feasible = 0x00785f,
        .field = {0xffffff, 0xbcd6ef, 0x5b92c8},
        .heat = {0xf5f9fe, 0x6aaed6, 0x08306b},
        .surface = {0xf4f8fd, 0x9cc3ea, 0x4a88cc},
        .surfaceFeasible = 0x62d2a8,
        .surfaceUnderside = 0xb4bfce,
        .series = {0x0072b2, 0xe69f00, 0x009e73, 0xd55e00, 0xaa4499, 0x30343b, 0x56b4e9, 0x8c7a1c},
        .sets = {0x7548a8, 0x00826a, 0xb85500, 0x1f4e9c, 0xa3338a, 0x6b6414},
    };
    return theme;
}

const Theme& Theme::dark() {
    static const Theme theme{
        .isDark = true,
        .paper = 0x14171c,
        .panel = 0x1c2027,
        .chrome = 0x242932,
        .border = 0x48505c,
        .grid = 0x272c35,
        .text = 0xe9ecf1,
        .mutedText = 0xa3adba,
        .accent = 0x74b6ff,
        .warning = 0xf0b95a,
        .error = 0xff8a80,
        .lambda = 0xff7189,
        .optimum = 0xffc233,
        .feasible = 0x4fdcb4,
        .field = {0x0e1117, 0x1a2f4a, 0x38618f},
        .heat = {0x101826, 0x2f6fb0, 0xd6eaff},
        .surface = {0x223c60, 0x3a6eae, 0x6ba6e6},
        .surfaceFeasible = 0x1f9673,
        .surfaceUnderside = 0x414b5a,
        .series = {0x4aa8f0, 0xf5b529, 0x2fcb9c, 0xff8442, 0xe08ad0, 0xdfe3ea, 0xa5dcff, 0xc9bb55},
        .sets = {0xc5a3f5, 0x4fdcb4, 0xffa45c, 0x9cc7ff, 0xf59ae0, 0xdcd56a},
    };
    return theme;
}

QFont FigureStyle::font(double pixelSize, QFont::Weight weight) const {
    QFont font(typefaces(), -1, weight);
    font.setPixelSize(qRound(px(pixelSize)));
    // Unhinted widths scale in proportion, so a layout holds at every resolution.
    font.setHintingPreference(QFont::PreferNoHinting);
    font.setStyleStrategy(QFont::NoSubpixelAntialias);
    return font;
}

QColor withAlpha(QColor colour, double alpha) {
    colour.setAlphaF(static_cast<float>(alpha));
    return colour;
}

QStringList typefaces() {
    return {"Inter", "DejaVu Sans"};
}

} // namespace lambdascope
