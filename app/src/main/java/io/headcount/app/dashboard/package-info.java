/** {@code headcount dashboard}. */
@NullMarked
package io.headcount.app.dashboard;

import org.jspecify.annotations.NullMarked;
