{{- if .Values.metrics.enabled }}
apiVersion: v1
kind: Service
metadata:
  {{- include "lightsplit.metadata" (dict "root" . "suffix" "-metrics") | nindent 2 }}
spec:
  selector:
    {{- include "lightsplit.selectorLabels" . | nindent 4 }}
  ports:
  - {name: metrics, port: 8443, targetPort: metrics}
{{- end }}
