# Rewrites the documents that are made from the table of settings. The target update_docs runs it, with PROGRAM and DOCS.
execute_process(COMMAND ${PROGRAM} --generate schema OUTPUT_VARIABLE schema COMMAND_ERROR_IS_FATAL ANY)
file(WRITE ${DOCS}/schemas/job.schema.json "${schema}")

execute_process(COMMAND ${PROGRAM} --generate markdown OUTPUT_VARIABLE tables COMMAND_ERROR_IS_FATAL ANY)
file(READ ${DOCS}/reference.md page)
string(FIND "${page}" "### Input" start)
string(FIND "${page}" "## Installing" end)
if(start LESS 0 OR end LESS start)
  message(FATAL_ERROR "The tables of reference.md must start at '### Input' and end at '## Installing'.")
endif()
string(SUBSTRING "${page}" 0 ${start} before)
string(SUBSTRING "${page}" ${end} -1 after)
file(WRITE ${DOCS}/reference.md "${before}${tables}\n${after}")
