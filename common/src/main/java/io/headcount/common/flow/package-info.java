/** Sparse optical flow: how far a part of the picture has moved between two frames. */
@NullMarked
package io.headcount.common.flow;

import org.jspecify.annotations.NullMarked;
