/** {@code headcount job}. */
@NullMarked
package io.headcount.app.job;

import org.jspecify.annotations.NullMarked;
