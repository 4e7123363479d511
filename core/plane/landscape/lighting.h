#pragma once

#include "core/plane/landscape/column_tracer.h"
#include "core/plane/landscape/surface_image.h"

namespace lambdascope {

/// The points of the surface that one column of pixels sees, with a list for each of their members.
struct Fragments {
    struct Position {
        float across; ///< To the right of the camera's centre.
        float y;      ///< Down from the top of the picture.
        float depth;
    };

    int count = 0;
    std::vector<int> row;
    std::vector<float> share; ///< Of its pixel.
    std::vector<float> across;
    std::vector<float> y;
    std::vector<float> depth;
    std::vector<float> red;
    std::vector<float> green;
    std::vector<float> blue;

    void reset(int capacity) {
        count = 0;
        row.resize(capacity);
        for (std::vector<float>* list : {&share, &across, &y, &depth, &red, &green, &blue}) {
            list->resize(capacity);
        }
    }

    void add(int inRow, float shareOfPixel, Position position) {
        row[count] = inRow;
        share[count] = shareOfPixel;
        across[count] = position.across;
        y[count] = position.y;
        depth[count] = position.depth;
        ++count;
    }
};

/// Works out the fragments' colours, in a light that comes from above the viewer's left shoulder.
void lightFragments(const SurfaceScene& scene, const SurfacePaint& paint, Fragments& fragments);

} // namespace lambdascope
