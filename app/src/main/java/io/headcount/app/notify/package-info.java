/** The notify command. */
@NullMarked
package io.headcount.app.notify;

import org.jspecify.annotations.NullMarked;
