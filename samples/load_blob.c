/* Loads a blob with mesher_blob.h, describes it, and saves the bytes that an engine would upload.
 *
 *     cc -I FOLDER_OF_THE_HEADER load_blob.c -lzstd -o load_blob
 *     ./load_blob world.baked/chunk_0_0_0.bin vertices.raw
 */
#include <inttypes.h>
#include <mesher_blob.h>
#include <stdio.h>
#include <stdlib.h>

static void require(int holds, const char* path, const char* cause) {
  if (holds) return;
  fprintf(stderr, "%s: %s\n", path, cause);
  exit(2);
}

static void* read_file(const char* path, size_t* size) {
  FILE* file = fopen(path, "rb");
  require(file && fseek(file, 0, SEEK_END) == 0, path, "cannot open it");
  const long end = ftell(file);
  require(end >= 0 && (unsigned long)end <= MESHER_BLOB_MAX_SIZE, path, "not a blob");
  rewind(file);
  void* bytes = malloc((size_t)end + 1);
  require(bytes != NULL, path, "out of memory");
  *size = fread(bytes, 1, (size_t)end, file);
  fclose(file);
  return bytes;
}

static void write_file(const char* path, const void* bytes, size_t size) {
  FILE* file = fopen(path, "wb");
  require(file && fwrite(bytes, 1, size, file) == size && fclose(file) == 0, path, "cannot write it");
}

int main(int argc, char** argv) {
  require(argc == 2 || argc == 3, "usage", "load_blob BLOB [OUTPUT]");
  size_t size;
  void* bytes = read_file(argv[1], &size);
  mesher_blob blob;
  mesher_blob_status status = mesher_blob_open(&blob, bytes, size);
  require(status == MESHER_BLOB_OK, argv[1], mesher_blob_status_text(status));

  /* An engine keeps `zstd` and `scratch` for all blobs, and `vertices` is its staging buffer. */
  ZSTD_DCtx* zstd = ZSTD_createDCtx();
  void* scratch = malloc(blob.scratch_size + 1);
  void* vertices = malloc(blob.raw_size + 1);
  require(zstd && scratch && vertices, argv[1], "out of memory");
  status = mesher_blob_decode(&blob, zstd, scratch, blob.scratch_size, vertices, blob.raw_size);
  require(status == MESHER_BLOB_OK, argv[1], mesher_blob_status_text(status));

  printf("chunk %" PRId64 ",%" PRId64 ",%" PRId64 ": %" PRIu32 " quads, %zu bytes\n", blob.chunk[0],
         blob.chunk[1], blob.chunk[2], blob.quad_count, blob.raw_size);
  if (argc == 3) write_file(argv[2], vertices, blob.raw_size);

  free(vertices);
  free(scratch);
  ZSTD_freeDCtx(zstd);
  free(bytes);
  return 0;
}
