/** All that a handler can tell of an upload. */
export const describeFile = async (file) => file && `${file.name} ${file.type} ${file.size} ${await file.bytes()}`;
