/** Images at the sizes that the network sees, and rectangles in them. */
@NullMarked
package io.headcount.ris.internal.image;

import org.jspecify.annotations.NullMarked;
