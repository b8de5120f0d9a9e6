/** {@code headcount track}. */
@NullMarked
package io.headcount.app.track;

import org.jspecify.annotations.NullMarked;
