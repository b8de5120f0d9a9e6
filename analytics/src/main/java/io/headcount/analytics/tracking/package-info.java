/** Follows people from frame to frame by position, size and colour. */
@NullMarked
package io.headcount.analytics.tracking;

import org.jspecify.annotations.NullMarked;
