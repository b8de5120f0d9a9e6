/** Drawing masks. Not for users: it changes without notice. */
@NullMarked
package io.headcount.imaging.internal;

import org.jspecify.annotations.NullMarked;
