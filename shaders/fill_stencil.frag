/* The stencil operation does all the work. */
#version 450

void main()
{
}
