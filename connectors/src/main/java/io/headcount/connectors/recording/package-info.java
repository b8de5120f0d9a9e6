/** Video out. */
@NullMarked
package io.headcount.connectors.recording;

import org.jspecify.annotations.NullMarked;
