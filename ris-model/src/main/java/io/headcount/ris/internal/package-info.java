/**
 * The path from a picture to instances. Shared with the trainer, and not for users: it changes
 * without notice.
 */
@NullMarked
package io.headcount.ris.internal;

import org.jspecify.annotations.NullMarked;
