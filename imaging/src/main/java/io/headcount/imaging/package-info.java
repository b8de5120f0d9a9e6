/** Pictures and masks: decoding of whatever cameras and users send, and COCO's mask format. */
@NullMarked
package io.headcount.imaging;

import org.jspecify.annotations.NullMarked;
