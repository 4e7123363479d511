#include "ui/export/page_form.h"

#include "ui/widgets/parts.h"

#include <QComboBox>
#include <QFormLayout>
#include <QSettings>
#include <QSpinBox>
#include <QStandardItemModel>

namespace lambdascope {
namespace {

struct PagePreset {
    const char* name;
    Page page;
};

constexpr std::array pagePresets{
    PagePreset{"Slide 16:9 (13.3 in)", {}},
    PagePreset{"Paper column (3.5 in)",
               {.pixels = {2100, 2100}, .dotsPerInch = 600, .points = Page::paperPoints}},
    PagePreset{"Paper, full width (7 in)",
               {.pixels = {4200, 2700}, .dotsPerInch = 600, .points = Page::paperPoints}},
    PagePreset{"Web 16:9", {.pixels = {960, 540}, .dotsPerInch = 96, .points = 9}}};
constexpr int customPreset = pagePresets.size();

template <typename SpinBox, typename Number>
SpinBox* makeSpinBox(Number least, Number most, const QString& unit) {
    auto* box = new SpinBox;
    box->setRange(least, most);
    box->setSuffix(' ' + unit);
    box->setKeyboardTracking(false);
    return box;
}

} // namespace

PageForm::PageForm()
    : preset_(new QComboBox),
      width_(makeSpinBox<QSpinBox>(Page::leastSide, Page::greatestSide, "px")),
      height_(makeSpinBox<QSpinBox>(Page::leastSide, Page::greatestSide, "px")),
      resolution_(makeSpinBox<QSpinBox>(36, 2400, "dpi")), paperWidth_(new QDoubleSpinBox),
      paperHeight_(new QDoubleSpinBox), unit_(new QComboBox),
      points_(makeSpinBox<QDoubleSpinBox>(Page::leastPoints, Page::greatestPoints, "pt")),
      background_(new QComboBox) {
    for (const PagePreset& preset : pagePresets) {
        preset_->addItem(tr(preset.name));
    }
    preset_->addItem(tr("Custom"));
    background_->addItems({tr("White"), tr("Dark"), tr("Transparent")});
    points_->setDecimals(1);
    unit_->addItems({"cm", "in"});
    arrange();

    const QSettings settings;
    const int preset = std::clamp(settings.value("export/preset").toInt(), 0, customPreset);
    Page page = preset == customPreset ? Page() : pagePresets[preset].page;
    if (preset == customPreset) {
        page.pixels = {settings.value("export/width", page.pixels.width()).toInt(),
                       settings.value("export/height", page.pixels.height()).toInt()};
        page.dotsPerInch = settings.value("export/resolution", page.dotsPerInch).toInt();
        page.points = Page::paperPoints;
    }
    page.points = settings.value("export/points", page.points).toDouble();
    preset_->setCurrentIndex(preset);
    background_->setCurrentIndex(std::clamp(settings.value("export/background").toInt(), 0, 2));
    unit_->setCurrentText(settings.value("export/unit").toString());
    showPage(page);

    connect(preset_, &QComboBox::currentIndexChanged, this, [this](int chosen) {
        if (chosen != customPreset) {
            showPage(pagePresets[chosen].page);
            emit changed();
        }
    });
    for (QSpinBox* box : {width_, height_, resolution_}) {
        connect(box, &QSpinBox::valueChanged, this, [this] {
            preset_->setCurrentIndex(customPreset);
            showPaperSize();
            emit changed();
        });
    }
    for (QDoubleSpinBox* box : {paperWidth_, paperHeight_}) {
        connect(box, &QDoubleSpinBox::valueChanged, this, &PageForm::readPaperSize);
    }
    connect(unit_, &QComboBox::currentIndexChanged, this, &PageForm::showPaperSize);
    connect(points_, &QDoubleSpinBox::valueChanged, this, &PageForm::changed);
    connect(background_, &QComboBox::currentIndexChanged, this, &PageForm::changed);
}

void PageForm::arrange() {
    auto* form = new QFormLayout(this);
    const auto add = [form](QWidget* field, const QString& objectName, QString label,
                            const QString& help) {
        form->addRow(label, field);
        describe(*field, objectName, label.remove('&'), help);
    };
    add(preset_, "exportPreset", tr("Si&ze"), tr("Sets the numbers below"));
    auto* paper = new QHBoxLayout;
    for (QDoubleSpinBox* box : {paperWidth_, paperHeight_}) {
        box->setRange(0.1, 999);
        box->setKeyboardTracking(false);
        box->setButtonSymbols(QAbstractSpinBox::NoButtons);
        paper->addWidget(box, 1);
    }
    paper->insertWidget(1, new QLabel("×"));
    paper->addWidget(unit_);
    form->addRow(tr("On paper"), paper);
    describe(*paperWidth_, "exportPaperWidth", tr("The width on paper"));
    describe(*paperHeight_, "exportPaperHeight", tr("The height on paper"));
    describe(*unit_, "exportUnit", tr("Centimetres or inches"));
    add(width_, "exportWidth", tr("&Width"), tr("The width in pixels"));
    add(height_, "exportHeight", tr("&Height"), tr("The height in pixels"));
    add(resolution_, "exportResolution", tr("&Resolution"),
        tr("The pixels over this are the size on paper"));
    add(points_, "exportPoints", tr("Smallest t&ype"),
        tr("The size on paper of the smallest labels. Other type, and lines, follow it"));
    add(background_, "exportBackground", tr("&Background"),
        tr("JPEG and GIF cannot be transparent"));
}

void PageForm::showPage(const Page& page) {
    for (const auto& [box, value] : {std::pair(width_, page.pixels.width()),
                                     {height_, page.pixels.height()},
                                     {resolution_, qRound(page.dotsPerInch)}}) {
        const QSignalBlocker quiet(box);
        box->setValue(value);
    }
    const QSignalBlocker quiet(points_);
    points_->setValue(page.points);
    showPaperSize();
}

double PageForm::unitsPerInch() const {
    return unit_->currentText() == "cm" ? Page::centimetresPerInch : 1;
}

void PageForm::showPaperSize() {
    const QSizeF size = page().inches() * unitsPerInch();
    for (const auto& [box, side] :
         {std::pair(paperWidth_, size.width()), {paperHeight_, size.height()}}) {
        const QSignalBlocker quiet(box);
        box->setValue(side);
    }
}

void PageForm::readPaperSize() {
    const double pixelsPerUnit = resolution_->value() / unitsPerInch();
    const bool isWidth = sender() == paperWidth_;
    (isWidth ? width_ : height_)
        ->setValue(qRound((isWidth ? paperWidth_ : paperHeight_)->value() * pixelsPerUnit));
    showPaperSize();
}

Page PageForm::page() const {
    return {{width_->value(), height_->value()},
            static_cast<double>(resolution_->value()),
            static_cast<PageBackground>(background_->currentIndex()),
            points_->value()};
}

void PageForm::setAllowsTransparency(bool allowed) {
    const int transparent = static_cast<int>(PageBackground::Transparent);
    static_cast<QStandardItemModel*>(background_->model())->item(transparent)->setEnabled(allowed);
    if (!allowed && background_->currentIndex() == transparent) {
        background_->setCurrentIndex(static_cast<int>(PageBackground::White));
    }
}

void PageForm::saveSettings() const {
    QSettings settings;
    settings.setValue("export/background", background_->currentIndex());
    settings.setValue("export/preset", preset_->currentIndex());
    settings.setValue("export/width", width_->value());
    settings.setValue("export/height", height_->value());
    settings.setValue("export/resolution", resolution_->value());
    settings.setValue("export/points", points_->value());
    settings.setValue("export/unit", unit_->currentText());
}

} // namespace lambdascope
