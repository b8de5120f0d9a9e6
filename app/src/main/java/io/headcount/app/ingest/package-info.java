/** {@code headcount ingest}. */
@NullMarked
package io.headcount.app.ingest;

import org.jspecify.annotations.NullMarked;
