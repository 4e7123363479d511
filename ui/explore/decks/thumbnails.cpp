#include "ui/explore/decks/thumbnails.h"

#include "ui/canvas/thumbnail.h"
#include "ui/jobs/job.h"
#include "ui/widgets/appearance.h"

#include <QListWidget>

namespace lambdascope {
namespace {

QIcon untintedIcon(const QPixmap& pixmap) {
    QIcon icon(pixmap);
    icon.addPixmap(pixmap, QIcon::Selected);
    return icon;
}

/// It lives as long as its list.
class ThumbnailJob : public Job {
public:
    ThumbnailJob(QListWidget& list, std::vector<Scene> scenes)
        : Job(&list), list_(list), scenes_(std::move(scenes)) {
        connect(this, &Job::failed, this, [this] { drawNext(); });
    }

    void drawNext() {
        do {
            ++index_;
        } while (index_ < std::ssize(scenes_) && scenes_[index_].view.layout == SceneLayout::Text);
        if (index_ == std::ssize(scenes_)) {
            return;
        }
        const auto work = [scene = scenes_[index_], size = list_.iconSize(),
                           density = list_.devicePixelRatioF(),
                           theme = &currentTheme()](const Progress& progress) {
            return sceneThumbnail(scene, size, density, *theme, progress);
        };
        start(work, [this](const QImage& image) {
            for (int row = 0; row < list_.count(); ++row) {
                if (list_.item(row)->data(firstRowRole).toInt() == index_) {
                    list_.item(row)->setIcon(untintedIcon(QPixmap::fromImage(image)));
                }
            }
            drawNext();
        });
    }

private:
    QListWidget& list_;
    std::vector<Scene> scenes_;
    int index_ = -1;
};

} // namespace

void drawThumbnails(QListWidget& list, const std::vector<Scene>& scenes) {
    QPixmap blank(list.iconSize());
    blank.fill(currentTheme().grid);
    for (int row = 0; row < list.count(); ++row) {
        list.item(row)->setIcon(untintedIcon(blank));
        list.item(row)->setData(firstRowRole, row);
    }
    (new ThumbnailJob(list, scenes))->drawNext();
}

} // namespace lambdascope
