/** The apply command. */
@NullMarked
package io.headcount.app.apply;

import org.jspecify.annotations.NullMarked;
