/** {@code headcount run}. */
@NullMarked
package io.headcount.app.run;

import org.jspecify.annotations.NullMarked;
