#pragma once

/* The program has read GL_EXTENSIONS. If it then ends with nothing drawn, the log names the profile
 * that it seems to need. */
void rf_note_extension_query(void);
