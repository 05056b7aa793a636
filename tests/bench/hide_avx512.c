// Linked into a program, this makes it choose its kernels as on a processor without AVX-512. It
// clears a bit in what __builtin_cpu_supports reads, whose layout GCC and Clang share.
typedef struct CpuModel {
    unsigned vendor, type, subtype, features;
} CpuModel;

#if defined(__x86_64__)
#define AVX512F_BIT 15

extern CpuModel cpu_model __asm__("__cpu_model");

__attribute__((constructor)) static void hide_avx512(void) {
    __builtin_cpu_init();
    cpu_model.features &= ~(1U << AVX512F_BIT);
}
#endif
