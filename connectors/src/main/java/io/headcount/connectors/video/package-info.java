/** Frames from video files, images, folders and live cameras. */
@NullMarked
package io.headcount.connectors.video;

import org.jspecify.annotations.NullMarked;
