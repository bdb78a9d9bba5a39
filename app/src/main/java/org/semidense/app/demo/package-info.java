/**
 * Internal. The built-in demo: a furnished room, rendered along a known path. Metres, with z up.
 */
@NullMarked
package org.semidense.app.demo;

import org.jspecify.annotations.NullMarked;
