MEMORY
{
  FLASH : ORIGIN = 0x00000000, LENGTH = 192K - 8K /* The last 8K keep the label. */
  RAM   : ORIGIN = 0x20000000, LENGTH = 24K
}
