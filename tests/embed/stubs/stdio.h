typedef struct stream FILE;

FILE *__acrt_iob_func(unsigned); /* as in Microsoft's library, and in MinGW's */
#define stderr __acrt_iob_func(2)

int printf(const char *, ...);
int puts(const char *);
int fprintf(FILE *, const char *, ...);
